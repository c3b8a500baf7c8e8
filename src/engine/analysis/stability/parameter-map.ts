/** Where, in the plane of two of its options, a method has a property. */
import type { MethodInput } from "../../format.ts";
import type { StabilityDescription } from "../../methods/stability/description.ts";
import { growthOf, parasiticGrowth, whyNot } from "../../methods/stability/growth.ts";
import { ALPHA_KEY, turn, type Dial } from "./dial.ts";
import { unlessRefused } from "./dials.ts";
import { outline, type Outline, type Resolution } from "./outline.ts";
import { describe } from "./radius.ts";
import { rootCondition, seemsAStable } from "./summary.ts";

export type Property = "zero-stable" | "a-stable" | "first-kind";
export type Axis = Omit<Dial, "value" | "label">;

export interface ParameterPlane {
  method: MethodInput;
  axes: [Axis, Axis];
  /** The exponent of the first-kind kernel, unless an axis sets it. */
  alpha: number;
}

/** Undefined where the property makes no sense for the method. */
function has(description: StabilityDescription, property: Property, alpha: number): boolean | undefined {
  const test = property === "first-kind" ? ({ id: "first-kind", alpha } as const) : ({ id: "basic" } as const);
  if (whyNot(description, test)) return undefined;
  if (property === "zero-stable") return rootCondition(parasiticGrowth(description)) !== "violated";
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
  const turned = axes.reduce((all, axis, k) => turn(all, axis, point[k]), method);
  return unlessRefused(() => has(describe(turned), property, exponent));
}

/** The grid keeps just clear of its edges and of its diagonal, where points coincide and there is no method. */
const CLEARANCE = 1e-4;

export function mapProperty(
  plane: ParameterPlane,
  property: Property,
  resolution: Resolution,
  onProgress?: (fraction: number) => void,
): Outline {
  const [xs, ys] = plane.axes.map(({ range: [from, to], integer }, k): [number, number] => {
    if (integer) return [from - 0.5 + CLEARANCE, to + 0.5 - CLEARANCE];
    const inset = CLEARANCE * (to - from);
    return k === 0 ? [from + inset, to - 10 * inset] : [from + 10 * inset, to - inset];
  });
  return outline((x, y) => propertyAt(plane, property, [x, y]) === true, [...xs, ...ys], resolution, onProgress);
}
