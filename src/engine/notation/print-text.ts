import { BINDS, precedence, startsWithMinus } from "./precedence.ts";
import type { DefinitionSyntax, EquationSyntax, Syntax } from "./syntax.ts";
import { descendants, isNumber, stieltjesParts } from "./tree.ts";

function print(node: Syntax, hidden: ReadonlySet<string>): string {
  const whole = (part: Syntax): string => print(part, hidden);
  const atLeast = (part: Syntax, binds: number): string =>
    precedence(part) < binds ? `(${whole(part)})` : whole(part);
  // A built-in function that a user's name hides is still known in another letter case.
  const call = (name: string, ...args: string[]): string =>
    `${hidden.has(name) ? name.toUpperCase() : name}(${args.join(", ")})`;
  switch (node.type) {
    case "number":
      return String(node.value);
    case "constant":
      return !hidden.has(node.name) ? node.name : node.name === "Infinity" ? "∞" : `%${node.name}`;
    case "variable":
    case "parameter":
      return node.name;
    case "builtIn":
    case "ofArrays":
      return call(node.name, ...node.args.map(whole));
    case "defined":
    case "unknown":
      return `${node.name}${"'".repeat(node.order)}(${node.args.map(whole).join(", ")})`;
    case "derivative": {
      const [operand, order] = [whole(node.operand), whole(node.order)];
      if (node.variable === undefined) return call(node.kind, operand, order);
      const isFirst = node.kind === "diff" && isNumber(node.order, 1);
      return call(node.kind, operand, isFirst ? node.variable : `(${node.variable}, ${order})`);
    }
    case "at":
      return call("subs", whole(node.operand), node.variable, whole(node.point));
    case "integral": {
      const [integrand, F] = stieltjesParts(node);
      return call("integral", whole(integrand), F ? whole(F) : node.variable, whole(node.from), whole(node.to));
    }
    case "convolution":
      return call("conv", whole(node.kernel), whole(node.density));
    case "series":
      return call(
        node.operator === "+" ? "sum" : "prod",
        whole(node.term),
        node.variable,
        whole(node.from),
        whole(node.to),
      );
    case "list":
      return `[${node.items.map(whole).join(", ")}]`;
    case "index":
      return `${atLeast(node.operand, BINDS.atom)}[${node.indices.map(whole).join(", ")}]`;
    case "negate":
      return `-${atLeast(node.operand, BINDS.power)}`;
    case "conditional":
      return `${atLeast(node.test, BINDS.or)} ? ${atLeast(node.then, BINDS.or)} : ${whole(node.otherwise)}`;
    case "binary": {
      const binds = precedence(node);
      const left = atLeast(node.left, binds === BINDS.power || binds === BINDS.comparison ? binds + 1 : binds);
      const signed = binds >= BINDS.sum && startsWithMinus(node.right);
      const right = atLeast(node.right, signed ? BINDS.atom : binds + 1);
      return [left, node.entrywise ? ".^" : node.operator, right].join(binds >= BINDS.product ? "" : " ");
    }
  }
}

function usersNames(node: Syntax): string[] {
  return descendants(node).flatMap((part) => {
    if ("variable" in part) return part.variable ?? [];
    return "name" in part && !["builtIn", "ofArrays", "constant"].includes(part.type) ? part.name : [];
  });
}

/** Plain notation that reads back as the same tree. `declared` holds the problem's names, which may hide built-ins. */
export function toText(node: Syntax, declared: Iterable<string> = []): string {
  return print(node, new Set([...declared, ...usersNames(node)]));
}

export function equationToText({ left, right }: EquationSyntax, declared: Iterable<string> = []): string {
  const hidden = new Set([...declared, ...usersNames(left), ...usersNames(right)]);
  return `${print(left, hidden)} = ${print(right, hidden)}`;
}

export function definitionToText({ name, args, body }: DefinitionSyntax, declared: Iterable<string> = []): string {
  return `${name}(${args.join(", ")}) = ${toText(body, [...declared, name, ...args])}`;
}
