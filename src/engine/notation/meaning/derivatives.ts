import { LIMITS } from "../../limits.ts";
import type { Span } from "../spelling/source.ts";
import type { DerivativeKind, Syntax } from "../syntax.ts";
import { dependsOn, variable } from "../tree.ts";
import type { Scope } from "./scope.ts";

export function checkOrder(order: number, scope: Scope, at: Span): number {
  if (order <= LIMITS.derivativeOrder) return order;
  throw scope.source.error(at, `Derivatives go up to order ${LIMITS.derivativeOrder}.`, "limit");
}

export interface Differentiation {
  at: Span;
  /** The variable, where the notation names it. */
  name?: string;
  order: Syntax;
  kind?: DerivativeKind;
}

/** While unknowns are sought, the y of dy/dt is still a name without a value, and the i of di/dt a constant. */
function asFunction(target: Syntax, scope: Scope, at: Span): Syntax {
  if (!scope.uses || (target.type !== "parameter" && target.type !== "constant")) return target;
  if (scope.names.parameters.has(target.name)) return target;
  const { source, inIntegral } = scope;
  const name = target.name === "pi" && source.text.startsWith("Pi", target.position) ? "Pi" : target.name;
  const args = [variable(scope.here[0] ?? "t")];
  scope.uses.push({ name, source, at, args, differentiated: true, inIntegral });
  return { type: "unknown", name, order: 0, args };
}

/** The derivative of whatever `read` gives. A bare y there is taken at the derivative's variable. */
export function derivativeOf(read: (scope: Scope) => Syntax, how: Differentiation, outer: Scope): Syntax {
  const { at, name, order } = how;
  if (order.type === "negate" && !how.kind)
    return derivativeOf(read, { ...how, kind: "fractionalIntegral", order: order.operand }, outer);
  const scope =
    name === undefined ? outer : { ...outer, inIntegral: false, here: [name], variables: [...outer.variables, name] };
  if (name !== undefined && !outer.uses && !outer.variables.includes(name) && !outer.names.variables.includes(name)) {
    throw scope.source.error(at, `This derivative is taken in ${name}, which is not a variable here.`);
  }
  const operand = asFunction(read(scope), scope, at);
  const isWhole = order.type === "number" && Number.isInteger(order.value);
  const kind = how.kind ?? (isWhole ? "diff" : "caputo");
  if (!how.kind && !isWhole) scope.source.note(`${scope.source.quote(at)} was read as a Caputo derivative.`);
  const count = isWhole && kind === "diff" ? checkOrder(order.value, scope, at) : undefined;
  const node = { type: "derivative", kind, operand, order, position: at.position } as const;
  if ((operand.type === "unknown" || operand.type === "defined") && operand.args.length === 1) {
    const [point] = operand.args;
    const isAtVariable = point.type === "variable" && point.name === (name ?? point.name);
    // Where no variable is named, or the argument does not hold it, as in dy(0)/dt, the function itself is differentiated.
    if (isAtVariable || name === undefined || !dependsOn(point, name)) {
      if (point.type !== "variable" && dependsOn(point))
        scope.source.note(`${scope.source.quote(at)} was applied to ${operand.name} itself, and not to its argument.`);
      return count === undefined ? node : { ...operand, order: checkOrder(operand.order + count, scope, at) };
    }
  }
  if (scope.here.length !== 1 && !scope.uses)
    throw scope.source.error(at, "Say which variable this derivative is taken in.");
  return { ...node, variable: scope.here[0] ?? "t" };
}
