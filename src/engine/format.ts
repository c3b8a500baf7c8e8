/** The documents that users write and keep. These shapes are fixed: later versions may only add to them. */

export interface Samples {
  at: number[];
  values: number[];
  /** The standard deviation of the values' errors. Giving it turns smoothing on. */
  noise?: number;
}

export interface ProblemInput {
  equations: string[];
  domain: Record<string, (number | string)[]>;
  parameters?: Record<string, number | string>;
  definitions?: string[];
  conditions?: string[];
  history?: Record<string, string | number>;
  exact?: Record<string, string | number>;
  guess?: Record<string, string | number>;
  transform?: string;
  samples?: Record<string, Samples>;
  unknowns?: string[];
}

/** A method's id with any of its options. */
export interface MethodInput {
  id: string;
  [option: string]: unknown;
}

export interface Study {
  format: 1;
  problem: ProblemInput;
  methods: MethodInput[];
  /** What the page shows. The engine and the command ignore it. */
  view?: Record<string, unknown>;
}

export interface Complex {
  re: number;
  im: number;
}

export type Norm = "at" | "nodes" | "collocation" | "sup" | "l2";

export interface Measure {
  error: Norm;
  /** For "at": one coordinate per variable. */
  point?: number | number[];
  unknown?: string;
  relative?: boolean;
  /** For "at": the true value, where the problem has no exact solution. A complex one is [re, im]. */
  reference?: number | number[];
  /** For "l2": an expression in the independent variable. */
  weight?: string;
}

export type StabilityTestId = "basic" | "convolution" | "abel" | "two-delay" | "first-kind";

export interface StabilityTest {
  id: StabilityTestId;
  z?: number[];
  alpha?: number;
  delays?: number[];
}

/** An object of keys and values, as JSON has them. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
