/** Brings each integral of the unknowns to a sum of single and double integrals over the unknowns' own arguments. */
import { VolterraError } from "../../errors.ts";
import { coefficientOf, factorsOf, integral, multiply, scale, subtract } from "../tree/algebra.ts";
import { asAffine } from "../tree/differentiate.ts";
import {
  collect,
  constant,
  contains,
  dependsOn,
  hasUnknown,
  isConstant,
  isUnknownIntegral,
  type Node,
  variable,
} from "../tree/node.ts";
import { rebind, replace, substitute } from "../tree/rewrite.ts";
import { AXES, INNER, OUTER, SPARE_VARIABLE, valueInside } from "./variables.ts";

/** Each limit is the axis's own variable or a constant. */
export interface Limits {
  from: Node;
  to: Node;
}

export interface PlainIntegral {
  /** By axis; undefined along one with no integral. */
  limits: (Limits | undefined)[];
  integrand: Node;
}

type Layer = Limits & { bound: Node };

/** A constant limit may miss an edge by this share of the side, as a rounded one does. */
const EDGE_SLACK = 1e-12;

export const unsupported = (reason: string): VolterraError => new VolterraError("not-applicable", reason);

/** The products that an integral multiplies out to, each under all the integral signs around it. */
function peeled(node: Node, layers: Layer[]): { layers: Layer[]; body: Node }[] {
  const factors = factorsOf(node);
  const isNested = (factor: Node): boolean =>
    contains(factor, isUnknownIntegral) &&
    (layers.length === 0 || layers.some(({ bound }) => dependsOn(factor, bound)));
  const k = factors.findIndex(isNested);
  if (k < 0) return [{ layers, body: node }];
  const around = (inner: Node): Node => multiply([constant(coefficientOf(node)), ...factors.with(k, inner)]);
  if (factors[k].type === "sum") return factors[k].args.flatMap((term) => peeled(around(term), layers));
  if (factors[k].type !== "integral") {
    throw unsupported(
      "An inner integral of the unknown stands inside a function. Give it a name and an equation of its own.",
    );
  }
  const bound = variable(SPARE_VARIABLE + 2 * layers.length);
  const [body, from, to] = rebind(factors[k], bound).args;
  return peeled(around(body), [...layers, { bound, from, to }]);
}

function checkedLimit(limit: Node, axis: number, length: number): Node {
  if (limit.id === OUTER[axis].id) return limit;
  if (!isConstant(limit)) {
    throw unsupported(
      "In two variables each limit of an integral must be a constant, or the variable in whose place the unknown is integrated.",
    );
  }
  const edge = [0, length].find((end) => Math.abs(limit.value - end) <= EDGE_SLACK * length);
  if (edge !== undefined) return constant(edge);
  if (limit.value > 0 && limit.value < length) return limit;
  throw unsupported("An integral needs the unknown outside the rectangle. Make its limits and the intervals agree.");
}

function overArguments(body: Node, layers: Layer[], lengths: number[]): PlainIntegral {
  const isInside = (node: Node): boolean => layers.some(({ bound }) => dependsOn(node, bound));
  const values = collect([body], (node) => node.type === "unknown" && isInside(node));
  const misplaced = (): VolterraError =>
    unsupported(
      "In two variables the unknowns under an integral must all be taken at one point, whose coordinates are the variables of integration or the equation's own.",
    );
  if (values.length === 0) throw misplaced();
  const { args } = values[0];
  if (values.some((value) => AXES.some((axis) => value.args[axis].id !== args[axis].id))) throw misplaced();
  const changes: [Node, Node][] = [];
  let stretch = 1;
  const limits = AXES.map((axis) => {
    if (args[axis].id === OUTER[axis].id) return undefined;
    const layer = layers.find(({ bound }) => dependsOn(args[axis], bound));
    const line = layer && asAffine(args[axis], layer.bound);
    if (!line || !isConstant(line.slope) || isInside(line.rest)) throw misplaced();
    changes.push([layer.bound, scale(1 / line.slope.value, subtract(INNER[axis], line.rest))]);
    stretch /= Math.abs(line.slope.value);
    const ends = line.slope.value > 0 ? [layer.from, layer.to] : [layer.to, layer.from];
    const [from, to] = ends.map((end) => checkedLimit(substitute(args[axis], [layer.bound, end]), axis, lengths[axis]));
    return { from, to };
  });
  if (changes.length !== layers.length || changes[0][0] === changes[1]?.[0]) throw misplaced();
  const marked = replace(body, (node) =>
    values.some(({ id }) => id === node.id) ? valueInside(node.value) : undefined,
  );
  return { limits, integrand: scale(stretch, substitute(marked, ...changes)) };
}

/** The parts of an integral. One that holds no unknown comes back as a tree. */
export const plainIntegrals = (node: Node, lengths: number[]): (PlainIntegral | Node)[] =>
  peeled(node, []).map(({ body, layers }) =>
    hasUnknown(body)
      ? overArguments(body, layers, lengths)
      : layers.reduceRight((inner, { bound, from, to }) => integral(bound, inner, from, to), body),
  );
