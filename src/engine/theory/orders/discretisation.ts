/** A collocation method with its options, as far as its order and its convergence depend on them. */
import { abscissae, type Staged } from "../../contract/points.ts";
import type { MethodInput } from "../../format.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Remedy } from "./orders.ts";

export interface Discretisation {
  /** The id and the options, from which remedies are made. A remedy changes only options that stand here. */
  method: MethodInput;
  points: readonly number[];
  /** The past mesh values that each polynomial passes through. */
  back: number;
  steps: number;
  grading: number;
  /** The exponent of a change of variable, in which the mesh is then laid. */
  smoothing?: number;
  iterated?: boolean;
  /** A mesh point takes its value from the step that begins there. */
  closedOnLeft?: boolean;
  /** Integrals are taken by the rule on the points. */
  byRule?: boolean;
  /** The first steps are one-step collocation on the same points. */
  weakStart?: boolean;
  /** How to crowd the steps at the start with this exponent, where the option `grading` is not the way. */
  regrade?(exponent: number): Remedy | undefined;
}

export interface CommonOptions extends Staged {
  steps: number;
  grading?: number;
  iterated?: boolean;
  quadrature?: string;
}

export const discretisationOf = (id: string, options: CommonOptions, back = 0): Discretisation => ({
  method: { id, ...options },
  points: abscissae(options),
  back,
  steps: options.steps,
  grading: options.grading ?? 1,
  iterated: options.iterated,
  byRule: options.quadrature === "collocation",
});

/** The nodes of a step's polynomial. */
export const nodesOf = ({ points, back }: Pick<Discretisation, "points" | "back">): number[] => [
  ...Array.from({ length: back }, (_, k) => -k),
  ...points,
];

export type Mesh = Pick<Discretisation, "steps" | "grading" | "smoothing">;

/** A time this near a mesh point, in steps, is on it. */
const ON_MESH = 1e-6;

/** The mesh is L (n/N) to this power. */
export const exponentOf = ({ grading, smoothing = 1 }: Mesh): number => grading * smoothing;

/** How far into its step a time lies; 0 for one on a mesh point, or in the history. */
export function fractionOf({ length }: Problem, mesh: Mesh, time: number): number {
  const position = mesh.steps * (Math.max(0, time) / length) ** (1 / exponentOf(mesh));
  return Math.abs(position - Math.round(position)) < ON_MESH ? 0 : position % 1;
}
