/**
 * math.js's parser, building plain nodes. Its own node classes evaluate and print too, and with its type checker they
 * would add 30 kB to what the page loads before the editor works.
 */
import * as math from "mathjs/number";

export class SymbolNode {
  constructor(readonly name: string) {}
}

export class OperatorNode {
  constructor(
    readonly op: string,
    _name: string,
    readonly args: ParsedNode[],
  ) {}
}

export class ConditionalNode {
  /** The test, and the values where it holds and where it does not. */
  readonly parts: ParsedNode[];

  constructor(...parts: ParsedNode[]) {
    this.parts = parts;
  }
}

/** A chain of comparisons, as a < b <= c. */
export class RelationalNode {
  constructor(
    readonly relations: string[],
    readonly terms: ParsedNode[],
  ) {}
}

export type ParsedNode = SymbolNode | OperatorNode | ConditionalNode | RelationalNode;
type Parse = (text: string) => ParsedNode;

/** Names and operators alone never make these. */
const UNUSED = "Accessor Array Assignment Block Constant FunctionAssignment Function Index Object Parenthesis Range";

// The factories are part of math.js's interface, but its types leave them out.
export const parse = (math as unknown as { createParse(dependencies: object): Parse }).createParse({
  ...Object.fromEntries(UNUSED.split(" ").map((name) => [`${name}Node`, Object])),
  ...{ SymbolNode, OperatorNode, ConditionalNode, RelationalNode },
  typed: Object.assign((_: string, signatures: { string: Parse }) => signatures.string, { addConversion: () => {} }),
  numeric: Number,
  config: {},
});
