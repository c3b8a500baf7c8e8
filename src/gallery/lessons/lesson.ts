import type { MethodInput, ProblemInput, Study } from "../../engine/format.ts";

interface Step {
  caption: string;
  question?: string;
  answer?: string;
  study: Study;
}

export interface Lesson {
  title: string;
  summary: string;
  steps: Step[];
}

type ViewChoice = NonNullable<Study["view"]>;

export const view = (tab: string, settings: Record<string, unknown> = {}): ViewChoice => ({ tab, [tab]: settings });

export function step(caption: string, problem: ProblemInput, methods: MethodInput[], shown: ViewChoice): Step {
  return { caption, study: { format: 1, problem, methods, view: shown } };
}

/** The step with a question, whose answer is hidden until it is asked for. */
export const asking = (question: string, answer: string, shown: Step): Step => ({ ...shown, question, answer });

export const rule = (name: string, steps: number): MethodInput => ({ id: "direct-quadrature", rule: name, steps });

export const AUTOMATIC: MethodInput = { id: "automatic" };

export const collocation = (stages: number, points: string, steps: number, options = {}): MethodInput => ({
  id: "collocation",
  stages,
  points,
  steps,
  ...options,
});

/** Smooth data and a known solution, so that every method shows its full order. */
export const SMOOTH: ProblemInput = {
  equations: ["y(t) = 1 - integral((1 + 4*(t-s)) * y(s), s, 0, t)"],
  domain: { t: [0, 4] },
  exact: { y: "exp(-t/2) * (cos(sqrt(15)*t/2) - sin(sqrt(15)*t/2)/sqrt(15))" },
};
