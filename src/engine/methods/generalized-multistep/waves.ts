/** Recognises a kernel as Σ A cos φ + B sin φ, with phases φ that vary with s. */
import {
  add,
  asPower,
  coefficientOf,
  factorsOf,
  isCall,
  negate,
  scale,
  subtract,
  times,
} from "../../problem/tree/algebra.ts";
import { constant, dependsOn, LAG, type Node, ONE, S, ZERO } from "../../problem/tree/node.ts";

export interface Wave {
  phase: Node;
  cos: Node;
  sin: Node;
}

/** A product that would multiply out to more waves than this is left whole. */
const MOST_WAVES = 16;

const still = (node: Node): Wave[] => [{ phase: ZERO, cos: node, sin: ZERO }];

function merged(waves: Wave[]): Wave[] {
  const byPhase = new Map<number, Wave>();
  for (const wave of waves) {
    const mirrored = { phase: negate(wave.phase), cos: wave.cos, sin: negate(wave.sin) };
    const { phase, cos, sin } = byPhase.has(mirrored.phase.id) ? mirrored : wave;
    const other = byPhase.get(phase.id) ?? { cos: ZERO, sin: ZERO };
    byPhase.set(phase.id, { phase, cos: add(cos, other.cos), sin: add(sin, other.sin) });
  }
  return [...byPhase.values()];
}

function product(a: Wave, b: Wave): Wave[] {
  if (a.phase.id === ZERO.id) return [{ phase: b.phase, cos: times(a.cos, b.cos), sin: times(a.cos, b.sin) }];
  if (b.phase.id === ZERO.id) return product(b, a);
  const half = (x: Node, y: Node): Node => scale(1 / 2, times(x, y));
  const [cc, ss, sc, cs] = [half(a.cos, b.cos), half(a.sin, b.sin), half(a.sin, b.cos), half(a.cos, b.sin)];
  return [
    { phase: add(a.phase, b.phase), cos: subtract(cc, ss), sin: add(sc, cs) },
    { phase: subtract(a.phase, b.phase), cos: add(cc, ss), sin: subtract(sc, cs) },
  ];
}

export function wavesOf(node: Node): Wave[] {
  if (!dependsOn(node, S) && !dependsOn(node, LAG)) return still(node);
  if (isCall(node, "cos")) return [{ phase: node.args[0], cos: ONE, sin: ZERO }];
  if (isCall(node, "sin")) return [{ phase: node.args[0], cos: ZERO, sin: ONE }];
  if (node.type === "sum") return merged(node.args.flatMap(wavesOf));
  const [base, exponent] = asPower(node);
  const isRepeated = Number.isInteger(exponent) && exponent > 1 && exponent < MOST_WAVES;
  if (node.type !== "product" && !isRepeated) return still(node);
  const factors = (isRepeated ? Array<Node>(exponent).fill(base) : factorsOf(node)).map(wavesOf);
  if (factors.flat().every(({ phase }) => phase.id === ZERO.id)) return still(node);
  let waves = still(constant(coefficientOf(node)));
  for (const factor of factors) {
    waves = merged(waves.flatMap((a) => factor.flatMap((b) => product(a, b))));
    if (waves.length > MOST_WAVES) return still(node);
  }
  return waves;
}
