/** The variables of the normal form in two dimensions. All are measured from the lower left corner. */
import { type Node, S, T, unknown, variable } from "../tree/node.ts";

export const AXES = [0, 1] as const;
/** By axis: x and y. */
export const OUTER = [T, variable(1)];
/** By axis: the variables of integration s and t. Each is followed by its lag, x − s or y − t. */
export const INNER = [S, variable(4)];

/** Variables of integration are renamed from this one on, clear of any that a formula can hold. */
export const SPARE_VARIABLE = 18;

export const OUTER_BITS = OUTER[0].free | OUTER[1].free;
export const INNER_BITS = INNER[0].free | INNER[1].free;

/** A component at (x, y). */
export const valueHere = (component: number): Node => unknown(component, 0, OUTER);
/** A component at (s, t). Along an axis with no integral, s is x. */
export const valueInside = (component: number): Node => unknown(component, 0, INNER);
