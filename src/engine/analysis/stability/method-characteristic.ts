/** The characteristic function of a method's recurrence on a linearised equation, from the method's description alone. */
import type { Complex } from "../../format.ts";
import { range } from "../../numerics/arrays.ts";
import { ComplexMatrix } from "../../numerics/complex-matrix.ts";
import { LruCache, memoizeWeak } from "../../numerics/memoize.ts";
import { complex } from "../../numerics/special/elementary.ts";
import { isWhole } from "../../numerics/numbers.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import { Channels } from "../../problem/normal/channels.ts";
import { T, unknown } from "../../problem/tree/node.ts";
import { polynomialStepBasis } from "../../solvers/collocation/step-basis.ts";
import {
  type Combination,
  combine,
  type StabilityDescription,
  type StepQuadrature,
  valueOf,
} from "../../stability/description.ts";
import { evaluated } from "../../stability/collocation.ts";
import { lagFormulaTransform } from "../../stability/linearised/lag-formula-transform.ts";
import { type Coupling, type Linearisation, ordersOf } from "../../stability/linearised/linearisation.ts";
import {
  combinationTransform,
  integralTransform,
  type MethodTransform,
  type Pace,
} from "../../stability/linearised/method-transform.ts";
import { Mode } from "../../stability/linearised/modes.ts";
import {
  distinctPoints,
  logDeterminant,
  type RateFunction,
  rememberingLine,
  rightmostOf,
  ripplesOf,
  UNSEEN_GROWTH,
  wrapped,
} from "../../stability/linearised/rate-function.ts";
import type { MassOf } from "../../stability/linearised/steady-state.ts";
import {
  multiprojected,
  plainForm,
  polynomialForm,
  type StepRecurrence,
} from "../../stability/linearised/step-form.ts";
import { delayedValues, inSteps } from "../../stability/linearised/step-weights.ts";

/** Growth by less than this share in a step is rounding. */
const UNSEEN_PER_STEP = 1e-9;
/** No factor of growth or decay in one step beyond so many e-folds is sought, nor one that would overflow over a delay. */
const E_FOLDS = { step: 30, delay: 300 };

const CONSTANT = new Mode(0, 0);
const LINE: StepQuadrature = { type: "product", to: 1, nodes: [0, 1], values: [valueOf(0, 1), valueOf(0)] };
/** A method whose own rule is for derivatives takes the unknowns themselves as broken lines. */
const ON_LINES = plainForm({ equations: [{ at: 1, current: LINE }], past: LINE });

/** A collocation method's stages are the highest derivative. A step's values are those, and then the carried ones at its end. */
function collocationForms(piecewise: NonNullable<StabilityDescription["piecewise"]>, order: number): StepRecurrence[] {
  const { points, back } = piecewise;
  const shape = polynomialStepBasis(points, new Channels([unknown(0, Math.max(1, order), [T])]), back);
  const { carried, columns } = shape.elements![order];
  const inputs = [
    ...carried.map(({ derivative, back: steps }) => valueOf(points.length + derivative, steps + 1)),
    ...points.map((_, j) => valueOf(j)),
  ];
  const nodes = [...gaussLegendre(shape.basis.size).nodes];
  const polynomials = columns.map((table) => {
    const rows = nodes.map((_, q) => table.map((column) => column[q]));
    return { nodes, values: rows.map((row) => combine(inputs, row)) };
  });
  const ends = range(Math.max(order, Math.min(1, back)));
  const relations = ends.map((derivative) => ({
    row: points.length + derivative,
    equals: evaluated(polynomials[derivative], 1),
  }));
  return polynomials.map((polynomial, derivative) => {
    const key = JSON.stringify([piecewise, order, derivative]);
    return polynomialForm(piecewise, polynomial, { key, size: points.length + ends.length, relations });
  });
}

/** For a component of each order: the form of each of its derivatives. */
const formsOf = memoizeWeak((description: StabilityDescription): ((order: number) => StepRecurrence[]) => {
  const { piecewise, byLag, multiprojection } = description;
  const known: StepRecurrence[][] = [];
  if (piecewise && !multiprojection) return (order) => (known[order] ??= collocationForms(piecewise, order));
  // Weights that come from a series act on one value a step, as the broken line does.
  const forms = [byLag ? ON_LINES : plainForm(multiprojection ? multiprojected(description) : description)];
  return () => forms;
});

/** Each derivative as a component of its own, whose integral is the one below it. */
function withoutDerivatives(linearisation: Linearisation): Linearisation {
  const firsts: number[] = [];
  const ties: Coupling[] = [];
  let { size } = linearisation;
  ordersOf(linearisation).forEach((highest, component) => {
    firsts.push(size);
    for (let order = 0; order < highest; order++, size++) {
      const tie = { row: size, order: 0, delay: 0 };
      ties.push({ ...tie, component: order === 0 ? component : size - 1, weight: -1 });
      ties.push({ ...tie, component: size, weight: 1, kernel: CONSTANT });
    }
  });
  const lowered = linearisation.couplings.map((coupling) =>
    coupling.order === 0
      ? coupling
      : { ...coupling, component: firsts[coupling.component] + coupling.order - 1, order: 0 },
  );
  return { ...linearisation, size, couplings: [...lowered, ...ties] };
}

const recentTransforms = new LruCache<MethodTransform>(400);
const formIds = new LruCache<number>(256);
let nextFormId = 0;
const idOf = memoizeWeak((form: StepRecurrence) => formIds.get(form.key, () => nextFormId++));

function paceOf({ span = 1 }: StabilityDescription, h: number, length: number): Pace {
  return { step: h * span, slowest: Math.max(UNSEEN_GROWTH / length, UNSEEN_PER_STEP / (h * span)) };
}

function remembered(key: string, { step, slowest }: Pace, make: () => MethodTransform): MethodTransform {
  return recentTransforms.get(`${key} ${step} ${slowest}`, () => {
    const transform = make();
    return { ...transform, at: rememberingLine(transform.at, slowest) };
  });
}

function transformOf(
  { byLag }: StabilityDescription,
  form: StepRecurrence,
  { kernel, delay, power = 0 }: Parameters<MassOf>[0],
  pace: Pace,
): MethodTransform {
  const { step } = pace;
  return remembered(`${idOf(form)} ${JSON.stringify(byLag)} ${kernel?.key} ${delay} ${power}`, pace, () => {
    if (!kernel) return combinationTransform(delayedValues(form, inSteps(delay, step)), form.size, step);
    const integral = { kernel, delay, power };
    return byLag ? lagFormulaTransform(byLag, integral, pace) : integralTransform(form, integral, pace);
  });
}

/** What the method makes of a kernel's integral, on average over its sites. It moves a steady state a little. */
export function methodMass(description: StabilityDescription, h: number, length: number): MassOf {
  const pace = paceOf(description, h, length);
  const [form] = description.onDerivative ? [ON_LINES] : formsOf(description)(0);
  return (place) => {
    const kernel = place.kernel!;
    const exact = kernel.mass(Infinity);
    if (!description.byLag && form.sites[0].past.type === "exact") return exact;
    const transform = transformOf(description, form, { ...place, delay: 0 }, pace);
    const p = complex(Math.max(pace.slowest, transform.abscissa.at));
    const sum = transform.at(p).reduce((all, part) => all + part);
    return exact + sum / form.sites.length - kernel.transform(p).re;
  };
}

/** A point of the periodic plane, moved to the strip 0 ≤ Im p ≤ π/step. */
function folded<P extends Complex>(point: P, step: number): P {
  const height = Math.abs(wrapped(point.im, (2 * Math.PI) / step));
  const half = (height * step) / Math.PI;
  return { ...point, im: isWhole(half) ? Math.round(half) * (Math.PI / step) : height };
}

/** `h` is the mesh step. The rates p are those of exp(pt) at the mesh points. */
export function methodCharacteristic(
  description: StabilityDescription,
  original: Linearisation,
  h: number,
): RateFunction {
  const linearisation = description.piecewise ? original : withoutDerivatives(original);
  const { couplings, length, precision } = linearisation;
  const pace = paceOf(description, h, length);
  const { step, slowest } = pace;
  const forms = ordersOf(linearisation).map(formsOf(description));
  const offsets = [0];
  for (const [{ size }] of forms) offsets.push(offsets.at(-1)! + size);
  const size = offsets.at(-1)!;

  const blocks = couplings.map((coupling) => {
    const { row, component, order, weight, kernel } = coupling;
    const isOnLines = description.onDerivative && component < original.size;
    const form = isOnLines ? ON_LINES : forms[component][order];
    return {
      transform: transformOf(description, form, coupling, pace),
      shake:
        kernel && kernel.doubt(0) > 0 ? { kernel, on: transformOf(description, form, { delay: 0 }, pace) } : undefined,
      starts: forms[row][0].sites.map((site) => (offsets[row] + site.row) * size + offsets[component]),
      width: form.size,
      weight: weight / step ** order,
    };
  });
  forms.forEach(([form], component) => {
    if (form.relations.length === 0) return;
    const rows = (): Combination[] => form.relations.map(({ row, equals }) => combine([equals, valueOf(row)], [1, -1]));
    const transform = remembered(`${idOf(form)}`, pace, () => combinationTransform(rows(), form.size, step));
    const starts = form.relations.map(({ row }) => (offsets[component] + row) * size + offsets[component]);
    blocks.push({ transform, shake: undefined, starts, width: form.size, weight: 1 });
  });

  const matrix = new ComplexMatrix(size);
  const addBlock = (values: Float64Array, starts: number[], width: number, weight: number): void => {
    for (let k = 0, at = 0; k < starts.length; k++)
      for (let j = starts[k], end = j + width; j < end; j++) {
        matrix.re[j] += weight * values[at++];
        matrix.im[j] += weight * values[at++];
      }
  };
  const { stride, memory } = ripplesOf(couplings);
  const compositions = description.multiprojection ? 2 : 1;
  const overflow = {
    at: -Math.min(E_FOLDS.step / step, E_FOLDS.delay / (memory + 10 * step)),
    kind: "unknown" as const,
  };
  return {
    log(p, change) {
      matrix.clear();
      for (const { transform, shake, starts, width, weight } of blocks) {
        addBlock(transform.at(p), starts, width, weight);
        if (change === "shaken" && shake) addBlock(shake.on.at(p), starts, width, weight * shake.kernel.doubt(p.re));
      }
      // Multiprojection carries 𝒦w, which may have modes that never reach the solution.
      return logDeterminant(matrix, change === "bordered" && !description.multiprojection);
    },
    stride,
    reach: (re) => Math.max(2 * re, E_FOLDS.step / step),
    step,
    memory,
    abscissa: rightmostOf([...blocks.map(({ transform }) => transform.abscissa), overflow]),
    singularities: distinctPoints(
      blocks.flatMap(({ transform }) =>
        transform.singularities.map((point) => folded({ ...point, order: compositions * point.order }, step)),
      ),
    ),
    slowest,
    precision: blocks.some(({ shake }) => shake) ? precision : undefined,
  };
}
