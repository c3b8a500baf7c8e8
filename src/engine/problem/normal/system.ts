import type { Node } from "../tree/node.ts";

/**
 * Equations and conditions as trees that should vanish. There is an equation for each component. The user's components
 * come first, then any auxiliary ones.
 */
export interface System {
  equations: Node[];
  conditions: Node[];
  /** By an integral's id: the point that its lag is measured from, where that is not the usual one. */
  anchors?: ReadonlyMap<number, Node>;
}
