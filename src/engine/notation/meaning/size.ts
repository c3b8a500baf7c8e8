import { LIMITS } from "../../limits.ts";
import type { Source, Span } from "../spelling/source.ts";
import type { Syntax } from "../syntax.ts";
import { children } from "../tree.ts";

interface Extent {
  nodes: number;
  depth: number;
}

/** A function such as mod repeats its argument, so a tree may be far larger than the memory it takes. */
const extents = new WeakMap<Syntax, Extent>();

const LEAF: Extent = { nodes: 1, depth: 1 };

export function extentOf(node: Syntax): Extent {
  const parts = children(node);
  let extent = parts.length === 0 ? LEAF : extents.get(node);
  if (!extent) {
    extent = { nodes: 1, depth: 1 };
    for (const { nodes, depth } of parts.map(extentOf)) {
      extent.nodes += nodes;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    extents.set(node, extent);
  }
  return extent;
}

/** Refuses a tree that is too large or too deep to be walked. It is called at each step that builds one. */
export function withinLimits(node: Syntax, source: Source, at: Span): Syntax {
  const { nodes, depth } = extentOf(node);
  if (depth > LIMITS.nesting) throw source.tooDeep(at);
  if (nodes <= LIMITS.expandedSize) return node;
  throw source.error(at, `Written out, this formula has more than ${LIMITS.expandedSize} parts.`, "limit");
}
