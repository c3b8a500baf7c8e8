/** The shape of the data in papers/ and field.json. */
import type { Measure, MethodInput, ProblemInput, StabilityTestId } from "../engine/format.ts";

export interface Example {
  id: string;
  title: string;
  problem: ProblemInput;
  /** Values of the solution, good to `accuracy` digits. Complex ones are [re, im]. */
  reference?: { point: number[]; unknown?: string; value: number | number[] }[];
  accuracy?: number;
  /** Where the solution jumps or ends. Only tests read these: the solver finds them by itself. */
  breaks?: number[];
  blowUp?: number;
}

export interface PublishedRow {
  steps?: number;
  tolerance?: number;
  options?: Record<string, unknown>;
  parameters?: Record<string, number>;
  /** The paper's figure, or null where it has only a plot. */
  published: number | null;
  /** What a separate implementation of the method gives. */
  recomputed: number;
  publishedSteps?: number;
  recomputedSteps?: number;
}

export interface PublishedFigure {
  source: string;
  example: string;
  method: MethodInput;
  measure: Measure;
  verdict: "reproduced" | "order-only" | "differs";
  rows: PublishedRow[];
}

export interface StabilityCase {
  source: string;
  method: MethodInput;
  test: StabilityTestId;
  alpha?: number;
  delays?: number[];
  points: { z?: number[]; alpha?: number; options?: Record<string, unknown>; radius: number }[];
}

export interface PaperCases {
  paper: string;
  examples: Example[];
  figures: PublishedFigure[];
  stability: StabilityCase[];
}
