import { BINDS, precedence, startsWithMinus } from "./precedence.ts";
import type { DefinitionSyntax, EquationSyntax, Syntax, SyntaxOf } from "./syntax.ts";
import {
  CONSTANTS,
  FRACTIONAL_HEADS,
  FUNCTION_HEADS,
  INDEXED_HEADS,
  nameToTex,
  numberToTex,
  OPERATORS,
  TEX_COMMANDS,
} from "./tex-symbols.ts";
import { binary, descendants, isNumber, negate, number, stieltjesParts } from "./tree.ts";

/** In a script, fractions are written with a slash. Only in the test of a case may equality be a single "=". */
type Setting = "display" | "script" | "test";

/** Higher derivatives are easier to count as y^{(4)}. */
const MOST_PRIMES = 3;

const isTall = (tex: string): boolean => /\\(?:frac|int|begin|left|sqrt|binom)|\^/.test(tex);
const bracket = (tex: string): string => (isTall(tex) ? `\\left(${tex}\\right)` : `(${tex})`);

function applied(head: string, args: Syntax[], setting: Setting): string {
  const list = args.map((arg) => print(arg, inner(setting))).join(", ");
  return isTall(list) ? `${head}\\!${bracket(list)}` : head + bracket(list);
}

const inner = (setting: Setting): Setting => (setting === "test" ? "display" : setting);
const enclosed = (node: Syntax, setting: Setting): string => bracket(print(node, inner(setting)));

function atLeast(node: Syntax, binds: number, setting: Setting): string {
  return precedence(node) < binds ? enclosed(node, setting) : print(node, setting);
}

function factorsOf(node: Syntax): Syntax[] {
  return node.type === "binary" && node.operator === "*" ? [...factorsOf(node.left), ...factorsOf(node.right)] : [node];
}

const productOf = (factors: Syntax[]): Syntax => factors.reduce((left, right) => binary("*", left, right));
const isQuotient = (node: Syntax): node is SyntaxOf<"binary"> => node.type === "binary" && node.operator === "/";

/** Whether a reader could take what follows the node for a part of it. */
function isOpenEnded(node: Syntax, setting: Setting): boolean {
  if (node.type === "negate") return isOpenEnded(node.operand, setting);
  if (isQuotient(node)) return setting === "script" || factorsOf(node.left).at(-1)?.type === "integral";
  return node.type === "integral" || node.type === "derivative" || node.type === "series";
}

function product(node: Syntax, setting: Setting): string {
  const factors = factorsOf(node);
  const parts = factors.map((factor, k) => {
    const isClear = factor.type !== "convolution" && (k === factors.length - 1 || !isOpenEnded(factor, setting));
    return isClear && !(k > 0 && startsWithMinus(factor))
      ? atLeast(factor, BINDS.product, setting)
      : enclosed(factor, setting);
  });
  return parts.reduce((tex, part, k) => {
    // Side by side, 2 and 1/3 would look like a mixed number, and d and t like a differential.
    const needsDot =
      /^\d/.test(part) || (/\d$/.test(tex) && /^\\frac\{\d/.test(part)) || /(?:^|-)d$/.test(parts[k - 1]);
    const isTight = setting === "script" || /\d$/.test(tex) || /^\\(?:int|left|sin|cos|tan|log|exp)/.test(part);
    return tex + (needsDot ? " \\cdot " : isTight ? " " : "\\,") + part;
  });
}

function quotient({ left, right }: SyntaxOf<"binary">, setting: Setting): string {
  if (setting === "script") {
    const above = isOpenEnded(left, setting) ? enclosed(left, setting) : atLeast(left, BINDS.product, setting);
    const plain = right.type !== "number" || !String(right.value).includes("e");
    return `${above}/${plain ? atLeast(right, BINDS.power, setting) : enclosed(right, setting)}`;
  }
  const [first, ...rest] = factorsOf(left);
  if (first.type === "negate") return print(negate(binary("/", productOf([first.operand, ...rest]), right)), setting);
  if (isQuotient(first) && rest.length > 0)
    return product(binary("*", first, binary("/", productOf(rest), right)), setting);
  const last = rest.at(-1) ?? first;
  if (last.type !== "integral") return `\\frac{${print(left, "display")}}{${print(right, "display")}}`;
  const coefficient = rest.length > 0 ? productOf([first, ...rest.slice(0, -1)]) : number(1);
  return `\\frac{${print(coefficient, "display")}}{${print(right, "display")}} ${print(last, "display")}`;
}

function power({ left, right }: SyntaxOf<"binary">, setting: Setting): string {
  const exponent = `^{${print(right, "script")}}`;
  const isWholePower = right.type === "number" && Number.isInteger(right.value);
  if (left.type === "builtIn" && /^(?:sin|cos|tan)h?$/.test(left.name) && isWholePower) {
    return applied(`\\${left.name}${exponent}`, left.args, setting);
  }
  const base = print(left, inner(setting));
  const isRaised =
    (left.type === "builtIn" && ["exp", "sqrt", "cbrt"].includes(left.name)) ||
    (left.type === "number" && base.includes("^"));
  const isAtom =
    precedence(left) === BINDS.atom && left.type !== "convolution" && !isRaised && !isOpenEnded(left, setting);
  return (isAtom ? base : bracket(base)) + exponent;
}

function operation(node: SyntaxOf<"binary">, setting: Setting): string {
  const { operator, left, right } = node;
  if (operator === "*") return product(node, inner(setting));
  if (operator === "/") return quotient(node, inner(setting));
  if (operator === "^") return power(node, setting);
  const binds = precedence(node);
  const sign = operator === "==" && setting === "test" ? "=" : (OPERATORS[operator] ?? operator);
  const signed = binds === BINDS.sum && startsWithMinus(right);
  const second = signed ? enclosed(right, setting) : atLeast(right, operator === "+" ? binds : binds + 1, setting);
  return `${atLeast(left, binds === BINDS.comparison ? binds + 1 : binds, setting)} ${sign} ${second}`;
}

function builtInCall({ name, args }: SyntaxOf<"builtIn">, setting: Setting): string {
  const holds = (nodes: Syntax[], ...types: Syntax["type"][]): boolean =>
    nodes.flatMap(descendants).some((part) => types.includes(part.type));
  const argument = (): string => print(args[0], inner(setting));
  if (name === "sqrt") return `\\sqrt{${argument()}}`;
  if (name === "cbrt") return `\\sqrt[3]{${argument()}}`;
  if (name === "abs") return `\\left|${argument()}\\right|`;
  if (name === "floor") return `\\left\\lfloor ${argument()}\\right\\rfloor`;
  if (name === "ceil") return `\\left\\lceil ${argument()}\\right\\rceil`;
  if (name === "combinations") return `\\binom{${argument()}}{${print(args[1], inner(setting))}}`;
  if (name === "conj" && args[0].type !== "variable" && args[0].type !== "parameter" && args[0].type !== "constant") {
    return `\\overline{${argument()}}`;
  }
  if (name === "exp" && !holds(args, "integral", "conditional")) {
    return isNumber(args[0], 1) ? CONSTANTS.e : `${CONSTANTS.e}^{${print(args[0], "script")}}`;
  }
  const indices = args.slice(0, -1);
  if (
    INDEXED_HEADS[name] &&
    !holds(indices, "builtIn", "defined", "unknown", "derivative", "at", "integral", "conditional", "constant")
  ) {
    return applied(
      `${INDEXED_HEADS[name]}_{${indices.map((index) => print(index, "script")).join(",")}}`,
      args.slice(-1),
      setting,
    );
  }
  return applied(
    FUNCTION_HEADS[name] ?? (TEX_COMMANDS.has(name) ? `\\${name}` : `\\operatorname{${name}}`),
    args,
    setting,
  );
}

function derivative({ kind, operand, order, variable }: SyntaxOf<"derivative">, setting: Setting): string {
  const isBare = ["unknown", "defined", "integral", "variable"].includes(operand.type);
  const target = isBare ? print(operand, setting) : enclosed(operand, setting);
  const [raised, name] = [`^{${print(order, "script")}}`, variable && nameToTex(variable)];
  if (kind !== "diff") return `${FRACTIONAL_HEADS[kind]}${name ? `_{${name}}` : ""}${raised} ${target}`;
  const power = isNumber(order, 1) ? "" : raised;
  return `\\frac{\\mathrm{d}${power}}{\\mathrm{d}${name}${power}} ${target}`;
}

function integral(node: SyntaxOf<"integral">, setting: Setting): string {
  const [from, to] = [node.from, node.to].map((limit) => print(limit, "script"));
  const [body, F] = stieltjesParts(node);
  const integrand = term(body, setting);
  return `\\int_{${from}}^{${to}} ${integrand}\\,\\mathrm{d}${F ? print(F, setting) : nameToTex(node.variable)}`;
}

/** An operand of a sum sign or a star, which reach as far as a product does. */
const term = (node: Syntax, setting: Setting): string =>
  atLeast(node, startsWithMinus(node) ? BINDS.atom : BINDS.product, inner(setting));

function matrix({ items }: SyntaxOf<"list">): string {
  const rows = items.map((row) => (row.type === "list" ? row.items : [row]).map(toTex).join(" & "));
  return `\\begin{pmatrix} ${rows.join(" \\\\ ")} \\end{pmatrix}`;
}

function entry({ operand, indices }: SyntaxOf<"index">, setting: Setting): string {
  const index = `_{${indices.map((part) => print(part, "script")).join(",")}}`;
  const name = "name" in operand ? nameToTex(operand.name) : "_";
  const whole = print(operand, setting);
  if (name.includes("_") || !whole.startsWith(name)) return `${enclosed(operand, setting)}${index}`;
  return name + index + whole.slice(name.length);
}

function cases(node: Syntax): string {
  const rows: string[] = [];
  let rest = node;
  for (; rest.type === "conditional"; rest = rest.otherwise) {
    rows.push(`${atLeast(rest.then, BINDS.or, "display")} & \\text{if } ${atLeast(rest.test, BINDS.or, "test")}`);
  }
  return `\\begin{cases} ${[...rows, `${print(rest, "display")} & \\text{otherwise}`].join(" \\\\ ")} \\end{cases}`;
}

function print(node: Syntax, setting: Setting): string {
  switch (node.type) {
    case "number":
      return numberToTex(node.value);
    case "constant":
      return CONSTANTS[node.name];
    case "variable":
    case "parameter":
      return nameToTex(node.name);
    case "builtIn":
      return builtInCall(node, setting);
    case "defined":
    case "unknown":
      return applied(
        nameToTex(node.name) + (node.order > MOST_PRIMES ? `^{(${node.order})}` : "'".repeat(node.order)),
        node.args,
        setting,
      );
    case "derivative":
      return derivative(node, setting);
    case "at":
      return `\\left.${enclosed(node.operand, setting)}\\right|_{${nameToTex(node.variable)} = ${print(node.point, "script")}}`;
    case "negate":
      return `-${atLeast(node.operand, startsWithMinus(node.operand) ? BINDS.atom : BINDS.product, setting)}`;
    case "binary":
      return operation(node, setting);
    case "conditional":
      return cases(node);
    case "integral":
      return integral(node, setting);
    case "convolution": {
      const kernel = isOpenEnded(node.kernel, setting) ? enclosed(node.kernel, setting) : term(node.kernel, setting);
      return `${kernel} \\ast ${term(node.density, setting)}`;
    }
    case "series": {
      const range = `_{${nameToTex(node.variable)}=${print(node.from, "script")}}^{${print(node.to, "script")}}`;
      return `\\${node.operator === "+" ? "sum" : "prod"}${range} ${term(node.term, setting)}`;
    }
    case "list":
      return matrix(node);
    case "index":
      return entry(node, setting);
    case "ofArrays":
      if (node.name === "transpose") return `${atLeast(node.args[0], BINDS.atom, setting)}^{\\top}`;
      if (node.name === "ctranspose") return `${atLeast(node.args[0], BINDS.atom, setting)}^{\\dagger}`;
      return applied(`\\operatorname{${node.name}}`, node.args, setting);
  }
}

export function toTex(node: Syntax): string {
  return print(node, "display");
}

const side = (node: Syntax): string =>
  node.type === "conditional" ? toTex(node) : atLeast(node, BINDS.sum, "display");

export function equationToTex({ left, right }: EquationSyntax): string {
  return `${side(left)} = ${side(right)}`;
}

function asEquation({ name, args, body }: DefinitionSyntax): EquationSyntax {
  return {
    left: { type: "defined", name, order: 0, args: args.map((arg) => ({ type: "variable", name: arg })) },
    right: body,
  };
}

export function definitionToTex(definition: DefinitionSyntax): string {
  return equationToTex(asEquation(definition));
}
