import { LIMITS } from "../../limits.ts";
import type { Span } from "../spelling/source.ts";
import type { BuiltIn, Syntax } from "../syntax.ts";
import { binary, builtIn, dependsOn, isNumber, negate, number, variable } from "../tree.ts";
import type { Scope } from "./scope.ts";
import { withinLimits } from "./size.ts";

const plus = (a: Syntax, b: Syntax): Syntax => (isNumber(a, 0) ? b : isNumber(b, 0) ? a : binary("+", a, b));
const minus = (a: Syntax, b: Syntax): Syntax => (isNumber(b, 0) ? a : isNumber(a, 0) ? negate(b) : binary("-", a, b));
const over = (a: Syntax, b: Syntax): Syntax => (isNumber(a, 0) ? a : binary("/", a, b));
const times = (a: Syntax, b: Syntax): Syntax =>
  isNumber(a, 0) || isNumber(b, 1) ? a : isNumber(b, 0) || isNumber(a, 1) ? b : binary("*", a, b);
const squared = (x: Syntax): Syntax => binary("^", x, number(2));

const SLOPES: Partial<Record<BuiltIn, (x: Syntax) => Syntax>> = {
  exp: (x) => builtIn("exp", x),
  log: (x) => over(number(1), x),
  sqrt: (x) => over(number(0.5), builtIn("sqrt", x)),
  sin: (x) => builtIn("cos", x),
  cos: (x) => negate(builtIn("sin", x)),
  tan: (x) => squared(builtIn("sec", x)),
  atan: (x) => over(number(1), plus(number(1), squared(x))),
  sinh: (x) => builtIn("cosh", x),
  cosh: (x) => builtIn("sinh", x),
  tanh: (x) => minus(number(1), squared(builtIn("tanh", x))),
};

export function checkOrder(order: number, scope: Scope, at: Span): number {
  if (order <= LIMITS.derivativeOrder) return order;
  throw scope.source.error(at, `Derivatives go up to order ${LIMITS.derivativeOrder}.`, "limit");
}

function slope(node: Syntax, name: string, scope: Scope, at: Span): Syntax {
  const inner = (part: Syntax): Syntax => slope(part, name, scope, at);
  if (!dependsOn(node, name)) return number(0);
  if (node.type === "variable") return number(1);
  if (node.type === "negate") return minus(number(0), inner(node.operand));
  if (node.type === "unknown" || node.type === "defined") {
    if (node.args.length > 1) throw scope.source.error(at, "Partial derivatives are not supported.");
    return times(inner(node.args[0]), { ...node, order: checkOrder(node.order + 1, scope, at) });
  }
  const outer = node.type === "builtIn" ? SLOPES[node.name] : undefined;
  if (node.type === "builtIn" && outer) return times(inner(node.args[0]), outer(node.args[0]));
  if (node.type === "binary") {
    const { operator, left, right } = node;
    if (operator === "+" || operator === "-") return (operator === "+" ? plus : minus)(inner(left), inner(right));
    if (operator === "*") return plus(times(inner(left), right), times(left, inner(right)));
    if (operator === "/") return minus(over(inner(left), right), over(times(left, inner(right)), squared(right)));
    if (operator === "^") {
      const lowered = isNumber(right, 2) ? left : binary("^", left, minus(right, number(1)));
      return plus(times(times(right, lowered), inner(left)), times(times(builtIn("log", left), node), inner(right)));
    }
  }
  const what = node.type === "integral" ? "an integral" : "this expression";
  throw scope.source.error(at, `The derivative of ${what} is not supported. Work it out, or make it another unknown.`);
}

export interface Differentiation {
  at: Span;
  /** The variable, where the notation names it. */
  name?: string;
  order: Syntax;
  caputo?: boolean;
}

/** While unknowns are sought, the y of dy/dt is still a name without a value, and the i of di/dt a constant. */
function asFunction(target: Syntax, scope: Scope, at: Span): Syntax {
  if (!scope.uses || (target.type !== "parameter" && target.type !== "constant")) return target;
  if (scope.names.parameters.has(target.name)) return target;
  const [{ name }, { source, inIntegral }] = [target, scope];
  const args = [variable(scope.here[0] ?? "t")];
  scope.uses.push({ name, source, at, args, differentiated: true, inIntegral });
  return { type: "unknown", name, order: 0, args };
}

/** The derivative of whatever `read` gives. A bare y there is taken at the derivative's variable. */
export function derivativeOf(read: (scope: Scope) => Syntax, how: Differentiation, outer: Scope): Syntax {
  const { at, name, order } = how;
  const scope =
    name === undefined ? outer : { ...outer, inIntegral: false, here: [name], variables: [...outer.variables, name] };
  if (name !== undefined && !outer.uses && !outer.variables.includes(name) && !outer.names.variables.includes(name)) {
    throw scope.source.error(at, `This derivative is taken in ${name}, which is not a variable here.`);
  }
  let target = asFunction(read(scope), scope, at);
  const call =
    (target.type === "unknown" || target.type === "defined") && target.args.length === 1 ? target : undefined;
  if (how.caputo || order.type !== "number" || !Number.isInteger(order.value)) {
    if (call?.order !== 0)
      throw scope.source.error(at, "A Caputo derivative acts on one function, as in caputo(y, 0.5).");
    if (!how.caputo) scope.source.note(`${scope.source.quote(at)} was read as a Caputo derivative.`);
    return { type: "caputo", name: call.name, order, argument: call.args[0], position: at.position };
  }
  checkOrder(order.value, scope, at);
  // Where no variable is named, or the argument does not hold it, as in dy(0)/dt, the function itself is differentiated.
  if (call && (name === undefined || !dependsOn(call.args[0], name))) {
    return { ...call, order: checkOrder(call.order + order.value, scope, at) };
  }
  if (scope.here.length !== 1) throw scope.source.error(at, "Say which variable this derivative is taken in.");
  for (let k = 0; k < order.value; k++)
    target = withinLimits(slope(target, scope.here[0], scope, at), scope.source, at);
  return target;
}
