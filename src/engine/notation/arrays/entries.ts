/** Writes a problem's vectors and matrices out entry by entry, given the shape of each unknown. */
import { VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { extentOf } from "../meaning/size.ts";
import type { DefinitionSyntax, EquationSyntax, ProblemSyntax, Syntax, SyntaxOf } from "../syntax.ts";
import { binary, boundIn, children, descendants, mapChildren, number, variable } from "../tree.ts";
import {
  described,
  entriesOf,
  filled,
  isRow,
  matrixPower,
  Mismatch,
  multiplied,
  OF_ARRAYS,
  rowIf,
  scalar,
  type Shape,
  shapeOf,
  type Tensor,
  zipped,
} from "./tensors.ts";

type Arguments = ReadonlyMap<string, Tensor>;

const NO_ARGUMENTS: Arguments = new Map();

/** The node with other children, in the order of `children`. */
function rebuilt(node: Syntax, parts: Syntax[]): Syntax {
  const pending = [...parts];
  return mapChildren(node, () => pending.shift()!);
}

export class EntryWriter {
  readonly definitions: DefinitionSyntax[] = [];
  /** How many parts have been written out, which tells how far a failed attempt got. */
  progress = 0;
  /** The innermost part of the field's own text that failed. */
  failed?: Syntax;
  field = "";
  /** How products and sums with two readings were read. */
  readonly notes = new Set<string>();
  private readonly parameters = new Map<string, Tensor>();
  /** Each definition's value, by its name and the shapes of its arguments. */
  private readonly instances = new Map<string, Tensor>();

  constructor(
    private readonly problem: ProblemSyntax,
    private readonly shapes: ReadonlyMap<string, Shape>,
  ) {}

  /** The parameter as one for each entry. Parameters must come in order of use. */
  parameter({ name, key, value }: ProblemSyntax["parameters"][number]): ProblemSyntax["parameters"] {
    const whole = value && this.write(value, `parameters.${key}`);
    const names = filled(whole ? shapeOf(whole) : [], (place) => ({ type: "parameter", name: name + place }));
    const values = whole ? entriesOf(whole) : [];
    this.parameters.set(name, rowIf(!!whole && isRow(whole), names));
    return (entriesOf(names) as SyntaxOf<"parameter">[]).map((entry, k) => ({
      name: entry.name,
      key,
      value: values[k],
    }));
  }

  write(node: Syntax, field: string): Tensor {
    this.field = field;
    return this.visit(node, NO_ARGUMENTS);
  }

  /** One equation for each entry. */
  equations({ left, right, field = "" }: EquationSyntax): EquationSyntax[] {
    const rows = entriesOf(this.write({ ...binary("-", left, right), position: undefined }, field));
    return rows.map(children).map(([first, second]) => ({ left: first, right: second, field }));
  }

  private visit(node: Syntax, args: Arguments): Tensor {
    try {
      const result = this.translate(node, args);
      this.progress++;
      for (const entry of entriesOf(result)) this.checkSize(entry);
      return result;
    } catch (error) {
      this.failed ??= node;
      throw error;
    }
  }

  private translate(node: Syntax, args: Arguments): Tensor {
    if (node.type === "variable") return args.get(node.name) ?? node;
    if (node.type === "parameter") return this.parameters.get(node.name) ?? node;
    if (node.type === "index") return this.entry(node, args);
    const bound = boundIn(node);
    const inner = bound === undefined ? args : new Map([...args, [bound, variable(bound)]]);
    const parts = children(node).map((child, k) => this.visit(child, k === 0 ? inner : args));
    const each = (): Tensor => zipped(parts, (...entries) => rebuilt(node, entries));
    switch (node.type) {
      case "list":
        if (parts.some((part, k) => Array.isArray(part) && node.items[k].type !== "list"))
          this.notes.add("Vectors in one bracket were read as the rows of a matrix.");
        return this.list(parts);
      case "ofArrays":
        if (node.name === "sum" && shapeOf(parts[0]).length > 1)
          this.notes.add("The sum of a matrix was taken over all its entries, and not column by column as in MATLAB.");
        return OF_ARRAYS[node.name](...parts);
      case "unknown": {
        const point = parts.map((part) => scalar(part, `The argument of ${node.name}`));
        return filled(this.shapes.get(node.name) ?? [], (place) => ({ ...node, name: node.name + place, args: point }));
      }
      case "defined":
        return this.call(node, parts) ?? each();
      case "convolution":
        return multiplied(parts[0], parts[1], (kernel, density) => ({ ...node, kernel, density }));
      case "binary":
        return this.operation(node, parts) ?? each();
      case "builtIn":
        if (node.name === "abs" && Array.isArray(parts[0]))
          this.notes.add("The modulus of a vector was taken entry by entry. For its length, write norm(…).");
        if (parts.some((part) => shapeOf(part).length > 1))
          throw new Mismatch(`${node.name} takes no matrix. Write out the entries of the result.`);
        return each();
      case "integral":
      case "series":
      case "at":
        parts.slice(1).forEach((part) => scalar(part, "A limit or a point"));
        return "stieltjes" in node
          ? zipped(parts, (...entries) => rebuilt({ ...node, stieltjes: undefined }, entries))
          : each();
      default:
        return each();
    }
  }

  /** Entries share their parts, so a few products of matrices make a formula too large to walk. */
  private checkSize(entry: Syntax): void {
    if (extentOf(entry).nodes <= LIMITS.expandedSize) return;
    const message = `Written out entry by entry, this formula has more than ${LIMITS.expandedSize} parts.`;
    throw new VolterraError("limit", message, { field: this.field });
  }

  private list(items: Tensor[]): Tensor {
    if (items.length > LIMITS.terms || (Array.isArray(items[0]) && Math.max(...shapeOf(items)) > LIMITS.unknowns)) {
      const message = `A vector may have ${LIMITS.terms} entries, and a matrix ${LIMITS.unknowns} rows and columns.`;
      throw new VolterraError("limit", message, { field: this.field });
    }
    const unlike = items.find((item) => described(item) !== described(items[0]));
    if (unlike) throw new Mismatch(`The rows of this matrix differ: ${described(items[0])} and ${described(unlike)}.`);
    if (shapeOf(items).length > 2) throw new Mismatch("The entries of a matrix must be numbers.");
    return items.map((item) => (Array.isArray(item) ? [...item] : item));
  }

  private operation(node: SyntaxOf<"binary">, [left, right]: Tensor[]): Tensor | undefined {
    const times = (a: Syntax, b: Syntax): Syntax => binary("*", a, b);
    this.noteReading(node, left, right);
    if (node.operator === "*") return multiplied(left, right, times);
    if (node.entrywise) return undefined;
    if (node.operator === ".*") return zipped([left, right], times);
    if (node.operator === "^" || node.operator === "/") {
      if (shapeOf(right).length > 1)
        throw new Mismatch(
          node.operator === "/"
            ? "Nothing is divided by a matrix. Multiply by inv(A), or entry by entry by A.^-1."
            : "The exponential of a matrix is not worked out. Write out its entries.",
        );
      return node.operator === "^" && shapeOf(left).length > 1 ? matrixPower(left, right) : undefined;
    }
    // A known number goes with every entry, but an unknown one beside a vector is more likely a vector itself.
    const lone = Array.isArray(left) === Array.isArray(right) ? undefined : Array.isArray(left) ? right : left;
    if (lone && descendants(lone as Syntax).some(({ type }) => type === "unknown"))
      throw new Mismatch(`The sizes do not match: ${described(left)} meets ${described(right)}.`);
  }

  private noteReading({ operator }: SyntaxOf<"binary">, left: Tensor, right: Tensor): void {
    const ranks = [left, right]
      .map((side) => shapeOf(side).length)
      .sort()
      .join();
    if (operator === "*" && ranks === "1,1" && !isRow(left)) {
      this.notes.add(
        isRow(right)
          ? "A vector times a transposed one was read as a matrix. For the number, write dot(a, b)."
          : "A product of two vectors was read as their dot product. For the matrix, write outer(a, b).",
      );
    }
    if ((operator === "+" || operator === "-") && ranks === "0,2")
      this.notes.add(
        "A number beside a matrix goes with every entry. For the diagonal alone, multiply it by identity(n).",
      );
  }

  /** A failure in a definition is blamed on its call. */
  private body({ args, body }: DefinitionSyntax, values: Tensor[]): Tensor {
    try {
      return this.visit(body, new Map(args.map((arg, k) => [arg, values[k]])));
    } finally {
      this.failed = undefined;
    }
  }

  /** A definition is written out once for each shape of its arguments. Sampled functions have none. */
  private call(node: SyntaxOf<"defined">, given: Tensor[]): Tensor | undefined {
    const definition = this.problem.definitions.find(({ name }) => name === node.name);
    if (!definition) return undefined;
    const shapes = given.map(shapeOf);
    const name = shapes.flat().length === 0 ? node.name : node.name + JSON.stringify([shapes, given.map(isRow)]);
    if (!this.instances.has(name)) {
      const args = definition.args.map((arg, k) =>
        rowIf(
          isRow(given[k]),
          filled(shapes[k], (place) => variable(arg + place)),
        ),
      );
      const value = this.body(definition, args);
      const names = (entriesOf(args) as SyntaxOf<"variable">[]).map((arg) => arg.name);
      const bodies = entriesOf(value);
      filled(shapeOf(value), (place) => {
        this.definitions.push({ name: name + place, args: names, body: bodies.shift()! });
        return node;
      });
      this.instances.set(name, value);
    }
    const value = this.instances.get(name)!;
    return rowIf(
      isRow(value),
      filled(shapeOf(value), (place) => ({ ...node, name: name + place, args: entriesOf(given) })),
    );
  }

  /** The parameters g1, g2, … as a vector, and the number of the first. */
  private family(stem: string): [Tensor, number] {
    const members: Tensor[] = [];
    const first = this.parameters.has(`${stem}0`) ? 0 : 1;
    for (let k = first; this.parameters.has(stem + k); k++) members.push(this.parameters.get(stem + k)!);
    if (members.length === 0)
      throw new Mismatch(`${stem}1 has no value. Add it to the parameters, or a vector ${stem}.`);
    return [members, first];
  }

  /** An index that a sum or a slider sets stays an index, into a list of formulas. */
  private entry(node: SyntaxOf<"index">, args: Arguments): Tensor {
    const { operand } = node;
    const isFamily = operand.type === "parameter" && !this.parameters.has(operand.name);
    const [whole, first] = isFamily ? this.family(operand.name) : [this.visit(operand, args), 1];
    return node.indices.reduce((from: Tensor, written) => {
      const given = scalar(this.visit(written, args), "An index");
      const index = first === 1 ? given : binary("+", given, number(1));
      if (!Array.isArray(from)) throw new Mismatch("Indexing needs a vector or a matrix, and this is a number.");
      if (index.type !== "number")
        return zipped(from, (...items) => ({ ...node, operand: { type: "list", items }, indices: [index] }));
      const entry = from[index.value - 1];
      if (entry) return entry;
      throw new Mismatch(`There is no entry ${index.value} in ${described(from)}. Entries are counted from 1.`);
    }, whole);
  }
}
