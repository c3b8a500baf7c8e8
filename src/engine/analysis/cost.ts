/** What accuracy costs each method, in time and in evaluations of the kernel. */
import { VolterraError } from "../errors.ts";
import type { MethodInput, ProblemInput } from "../format.ts";
import { plan } from "../planning/plan.ts";
import { type AnyProblem, prepare } from "../problem/prepare.ts";
import type { Provenance } from "./checked-reference.ts";
import { ErrorMeasurer, type MeasureChoice } from "./error-measurer.ts";
import type { Level } from "./orders.ts";
import { type Refinement, stepRefinements, toleranceRefinements } from "./refinements.ts";
import { timeSteadily, type Timing } from "./timing.ts";

export interface CostRequest {
  problem: ProblemInput;
  /** Each key comes back with its method's cost. */
  methods: { key: number; method: MethodInput }[];
  measure: MeasureChoice;
  /** A method is refined until one run takes about this long. */
  longestMs: number;
}

export type CostLevel = Level & Timing & { steps: number; error: number; evaluations: number };

interface MethodCost {
  label: string;
  driver: "steps" | "tolerance";
  levels: CostLevel[];
  /** Why the last level tried gave no result. */
  failure?: string;
  /** The time grows like this power of the steps, over the last levels. */
  growth?: number;
}

export interface Cost {
  methods: (MethodCost & { key: number })[];
  provenance: Provenance;
  floor: number;
}

const STEPS = { coarsest: 4, finest: 2 ** 20 };
/** Long enough for the browser to compile a method's loops before the first time is taken. */
const WARM_UP_MS = 30;
/** The next level takes two to four times as long, so the last one ends near the bound. */
const NEXT_LEVEL_FACTOR = 2.5;
/** Coarse meshes may fail where fine ones do not, but so many failures in a row end a method's study. */
const MOST_FAILURES = 5;
/** Growth is read across two doublings, which halves the effect of a disturbed time. */
const GROWTH_SPAN = 2;
/** The levels that it takes to show a trend may run this long, whatever the bound. */
const EARLY_LEVEL_MS = 3000;

function growthOf(levels: CostLevel[]): number | undefined {
  if (levels.length <= GROWTH_SPAN) return undefined;
  const [coarse, fine] = [levels.at(-1 - GROWTH_SPAN)!, levels.at(-1)!];
  return Math.log(fine.milliseconds / coarse.milliseconds) / Math.log(fine.steps / coarse.steps);
}

function warmUp({ plan }: Refinement): void {
  const began = performance.now();
  while (performance.now() - began < WARM_UP_MS) plan.run();
}

/** Yields the method's cost after each level. */
function* climb(
  problem: AnyProblem,
  method: MethodInput,
  measurer: ErrorMeasurer,
  longestMs: number,
): Generator<MethodCost> {
  let cost: MethodCost = { label: String(method.id), driver: "steps", levels: [] };
  try {
    const planned = plan(problem, method);
    const { driver, counts, label: inFull } = planned.status();
    const label = counts ? planned.method.name : inFull;
    cost = { ...cost, label, driver };
    const refinements =
      driver === "steps"
        ? stepRefinements(problem, method, STEPS.coarsest, STEPS.finest)
        : toleranceRefinements(problem, method);
    let failures = 0;
    for (const refinement of refinements) {
      const { level, result } = measurer.level(refinement.x, refinement.plan);
      if (!result) {
        yield (cost = { ...cost, failure: level.failure });
        if (cost.levels.length > 0 || ++failures >= MOST_FAILURES) return;
        continue;
      }
      if (cost.levels.length === 0) warmUp(refinement);
      const timing = timeSteadily(() => refinement.plan.run());
      const levels = [...cost.levels, { ...level, ...timing, evaluations: result.evaluations } as CostLevel];
      yield (cost = { label, driver, levels, growth: driver === "steps" ? growthOf(levels) : undefined });
      const allowedMs = levels.length > GROWTH_SPAN ? longestMs : Math.max(longestMs, EARLY_LEVEL_MS);
      if (timing.milliseconds * NEXT_LEVEL_FACTOR > allowedMs) return;
    }
  } catch (error) {
    if (!(error instanceof VolterraError)) throw error;
    yield { ...cost, failure: error.message };
  }
}

/** The methods take turns, level by level, so that none is timed beside another and all curves grow together. */
export function studyCost(request: CostRequest, listen: (progress: number, soFar: Cost) => void = () => {}): Cost {
  const problem = prepare(request.problem);
  const measurer = new ErrorMeasurer(problem, request.measure);
  const climbs = request.methods.map(({ method }) => climb(problem, method, measurer, request.longestMs));
  const methods: Cost["methods"] = [];
  const soFar = (): Cost => ({ methods: [...methods], provenance: measurer.provenance, floor: measurer.bounds.floor });
  const climbing = new Set(climbs.keys());
  const share = (index: number): number =>
    climbing.has(index) ? Math.min(1, (methods[index]?.levels.at(-1)?.milliseconds ?? 0) / request.longestMs) : 1;
  while (climbing.size > 0) {
    for (const index of climbing) {
      const next = climbs[index].next();
      if (next.done) climbing.delete(index);
      else methods[index] = { ...next.value, key: request.methods[index].key };
    }
    listen(climbs.reduce((sum, _, index) => sum + share(index), 0) / climbs.length, soFar());
  }
  return soFar();
}
