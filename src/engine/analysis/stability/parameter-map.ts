/** Where, in the plane of two of its options, a method has a property. */
import { unlessRefused } from "../../errors.ts";
import type { MethodInput } from "../../format.ts";
import type { StabilityDescription } from "../../stability/description.ts";
import { growthOf, parasiticGrowth, whyNot } from "../../stability/growth.ts";
import { Mode } from "../../stability/linearised/modes.ts";
import { UNSEEN_GROWTH } from "../../stability/linearised/rate-function.ts";
import { isStable } from "../../stability/linearised/rightmost-root.ts";
import { type Boundary, type Resolution, traceBoundary } from "./boundary.ts";
import { methodCharacteristic } from "./method-characteristic.ts";
import { ALPHA_KEY, type OptionParameter, withParameter } from "./option-parameter.ts";
import { describe } from "./radius.ts";
import { rootCondition, seemsAStable } from "./summary.ts";

export type Property = "zero-stable" | "a-stable" | "first-kind";
export type MapAxis = Omit<OptionParameter, "value" | "label">;

export interface ParameterPlane {
  method: MethodInput;
  axes: [MapAxis, MapAxis];
  /** The exponent of the first-kind kernel, unless an axis sets it. */
  alpha: number;
}

/** A map need not see growth by less than this share a step, and is quicker for it. */
const UNSEEN_ON_MAP = 1e-3;

/** One count of the roots, which costs a tenth of the tables that a whole region needs. */
function holdsSingularFirstKind(description: StabilityDescription, alpha: number): boolean {
  const coupling = { row: 0, component: 0, order: 0, delay: 0, weight: 1, kernel: new Mode(-alpha, 0), power: -alpha };
  const equation = { size: 1, couplings: [coupling], length: UNSEEN_GROWTH / UNSEEN_ON_MAP, precision: 0 };
  return isStable(methodCharacteristic(description.firstKind ?? description, equation, 1));
}

/** Undefined where the property makes no sense for the method. */
function has(description: StabilityDescription, property: Property, alpha: number): boolean | undefined {
  const test = property === "first-kind" ? ({ id: "first-kind", alpha } as const) : ({ id: "basic" } as const);
  if (whyNot(description, test)) return undefined;
  if (property === "zero-stable") return rootCondition(parasiticGrowth(description)) !== "violated";
  if (property === "first-kind" && alpha > 0) return holdsSingularFirstKind(description, alpha);
  const growth = growthOf(description, test);
  return property === "a-stable" ? seemsAStable(growth) : rootCondition(growth) !== "violated";
}

/** Whether the method at a point has the property; undefined where there is no such method. */
export function propertyAt(
  { method, axes, alpha }: ParameterPlane,
  property: Property,
  point: number[],
): boolean | undefined {
  const exponent = point[axes.findIndex(({ key }) => key === ALPHA_KEY)] ?? alpha;
  if (!(exponent >= 0 && exponent < 1)) return undefined;
  const turned = axes.reduce((all, axis, k) => withParameter(all, axis, point[k]), method);
  return unlessRefused(() => has(describe(turned), property, exponent));
}

/** The grid keeps just clear of its edges and of its diagonal, where points coincide and there is no method. */
const CLEARANCE = 1e-4;

export function mapProperty(
  plane: ParameterPlane,
  property: Property,
  resolution: Resolution,
  onProgress?: (fraction: number) => void,
): Boundary {
  const [xs, ys] = plane.axes.map(({ range: [from, to], integer }, k): [number, number] => {
    if (integer) return [from - 0.5 + CLEARANCE, to + 0.5 - CLEARANCE];
    const inset = CLEARANCE * (to - from);
    return k === 0 ? [from + inset, to - 10 * inset] : [from + 10 * inset, to - inset];
  });
  return traceBoundary((x, y) => propertyAt(plane, property, [x, y]) === true, [...xs, ...ys], resolution, onProgress);
}
