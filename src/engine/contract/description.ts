/** What the page and the docs know of a method. All of it is plain data, so it can cross to the main thread. */
import type { MethodInput } from "../format.ts";

export const FAMILIES = [
  "Automatic",
  "Textbook methods",
  "Collocation",
  "Multistep",
  "Runge-Kutta and fast methods",
  "Singular kernels",
  "Third kind and cordial",
  "Delays and boundary values",
] as const;
export type Family = (typeof FAMILIES)[number];

/** One shape that an option's value may take. */
export type ValueForm =
  | { type: "integer"; min: number; max: number }
  | { type: "number"; min: number; max: number; logarithmic?: boolean; slider?: [number, number] }
  | { type: "boolean" }
  | { type: "choice"; values: readonly string[] }
  | { type: "numbers"; min: number; max: number; minLength: number; maxLength: number; integer?: boolean }
  /** An expression in the independent variable. */
  | { type: "expression" }
  /** { c, a, b } of a Runge-Kutta method. */
  | { type: "tableau" }
  /** { rho, sigma } of a linear multistep method. */
  | { type: "multistep" };

export interface OptionDescription {
  name: string;
  label: string;
  help: string;
  forms: ValueForm[];
  /** The default. It is absent where the option may be left out, or where its default depends on other options. */
  default?: unknown;
}

export interface MethodDescription {
  id: string;
  name: string;
  family: Family;
  /** The idea, in a sentence or two. */
  idea: string;
  /** Its defining formula, in TeX. */
  formula: string;
  /** Its order, in words. */
  orderInWords: string;
  /** The papers that it comes from: ids "000" to "022". */
  papers: string[];
  options: OptionDescription[];
  presets: { name: string; options: Record<string, unknown> }[];
}

/** A method with its options, as they come out on one problem. */
export interface MethodStatus {
  /** A short name for legends: "Collocation, 2 Gauss points". */
  label: string;
  /** Every option that has an effect, with defaults filled in. */
  options: Record<string, unknown>;
  /** Why it cannot run on this problem. */
  declined?: string;
  /** Why its result may be poor, such as options that diverge. */
  preRunWarnings: string[];
  /** What refines it. */
  driver: "steps" | "tolerance";
  /** What its `steps` count where that is not steps of a mesh, and the most that it takes. */
  counts?: { what: "degree" | "iterations"; most: number };
  /** The collocation points or abscissae in use, as fractions of a step. */
  abscissae?: number[];
  /** For the page: the domain's length, each option's present value as a list, and a method to take in place of one that declines. */
  length?: number;
  lists?: Record<string, number[] | undefined>;
  instead?: { label: string; method: MethodInput };
}

/** The order that theory gives for one problem, measure and unknown. */
export interface Expectation {
  order: number;
  /** Present where `order` is below what the textbook promises for the method. */
  orderReduction?: {
    textbook: number;
    /** A sentence that says why. */
    reason: string;
    /** A method, often the same with other options, that gets the order back. */
    remedy?: {
      label: string;
      method: MethodInput;
      /** The remedy holds only with a multiple of this many steps. */
      stepUnit?: number;
    };
  };
}
