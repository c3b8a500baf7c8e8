/** One equation of each class, on a shifted interval, with a solution that is not 0 at its start. */
import type { ProblemInput } from "../../src/engine/index.ts";

/** None of its derivatives is near 0 anywhere, so orders show on coarse meshes. */
const SMOOTH = "1 + 2 * exp(3 * (1 - x) / 2)";

/** The equation F[u] = F[w] on [1, 3], whose solution is w. `operator` writes F for a function's name. */
export function posed(
  operator: (u: string) => string,
  solution = SMOOTH,
  rest: Partial<ProblemInput> = {},
): ProblemInput {
  return {
    equations: [`${operator("u")} = ${operator("w")}`],
    definitions: [`w(x) = ${solution}`],
    domain: { x: [1, 3] },
    exact: { u: "w(x)" },
    ...rest,
  };
}

const memory = (u: string, from = "1", to = "x"): string =>
  `integral((1 + cos(x + 2*r)/2) * ${u}(r), r, ${from}, ${to})`;
const weaklySingular = (u: string): string => `integral((x - r)^(-1/2) * (1 + x*r/8) * ${u}(r), r, 1, x)`;
const AT_START = { conditions: ["u(1) = w(1)"] };

export const secondKind = (solution?: string): ProblemInput => posed((u) => `${u}(x) + ${memory(u)}`, solution);
export const firstKind = (solution?: string): ProblemInput => posed(memory, solution);
export const abel = (solution?: string): ProblemInput => posed((u) => `${u}(x) + ${weaklySingular(u)}`, solution);
export const abelFirstKind = (solution?: string): ProblemInput => posed(weaklySingular, solution);
export const thirdKind = (solution?: string, gain = 0.5): ProblemInput =>
  posed((u) => `(x - 1) * ${u}(x) - integral(${gain} * cos(x - r) * ${u}(r), r, 1, x)`, solution);
export const differential = (solution?: string): ProblemInput =>
  posed((u) => `${u}'(x) + sin(x) * ${u}(x) + ${memory(u)}`, solution, AT_START);
export const pantograph = (ratio: number): ProblemInput =>
  posed((u) => `${u}(x) + ${memory(u)} - 2 * ${memory(u, "1", `1 + ${ratio}*(x - 1)`)}`);

export const ROUGH = "1 + sqrt(x - 1) * exp(1 - x)";

export const NONLINEAR = posed((u) => `${u}(x) + integral(cos(x - r) * ${u}(r)^3, r, 1, x)`);
export const NONLINEAR_FIRST_KIND = posed((u) => `integral((2 + sin(x - r)) * (${u}(r) + ${u}(r)^3/4), r, 1, x)`);
export const NONLINEAR_ABEL = posed((u) => `${u}(x) + integral((x - r)^(-1/2) * ${u}(r)^2/2, r, 1, x)`, ROUGH);
export const NONLINEAR_THIRD_KIND = posed(
  (u) => `(x - 1) * ${u}(x) + integral(exp(r - x) * (${u}(r) + ${u}(r)^3/4)/2, r, 1, x)`,
);
export const COMPLEX = posed((u) => `${u}(x) + integral(exp(2*i*(x - r)) * ${u}(r), r, 1, x)`, "exp(3*i*x)");
export const COMPACT_THIRD_KIND = posed((u) => `sqrt(x - 1) * ${u}(x) + ${memory(u)}`);
export const LOGARITHMIC = posed((u) => `${u}(x) - integral(log(x - r) * ${u}(r), r, 1, x)`);
export const FREDHOLM = posed((u) => `${u}(x) + ${memory(u, "1", "3")}`);
export const VOLTERRA_FREDHOLM = posed((u) => `${u}(x) + ${memory(u)} + integral(sin(x*r) * ${u}(r)/3, r, 1, 3)`);
export const SINGULAR_DIFFERENTIAL = posed((u) => `${u}'(x) + ${weaklySingular(u)}`, SMOOTH, AT_START);
export const THIRD_KIND_DIFFERENTIAL = posed(
  (u) => `sqrt(x - 1) * (${u}'(x) + ${u}(x)) + ${memory(u)}`,
  SMOOTH,
  AT_START,
);
export const PANTOGRAPH_DIFFERENTIAL = posed(
  (u) => `${u}'(x) + 2 * ${u}(1 + 0.7*(x - 1)) + ${memory(u)}`,
  SMOOTH,
  AT_START,
);

const oscillator = (u: string): string => `${u}''(x) + ${u}'(x)/2 + ${u}(x) + ${memory(u)}`;
export const SECOND_ORDER = posed(oscillator, SMOOTH, { conditions: ["u(1) = w(1)", "u'(1) = w'(1)"] });
export const BOUNDARY_VALUES = posed(oscillator, SMOOTH, { conditions: ["u(1) = w(1)", "u(3) = w(3)"] });

/** u = 1 + ∫ u over [x − lag, x] from the history 0: it jumps at the start and has a kink one lag later. */
export const delayed = (lag: number): ProblemInput => ({
  equations: [`u(x) = 1 + integral(u(r), r, x - ${lag}, x)`],
  domain: { x: [1, 3] },
  history: { u: 0 },
  definitions: [`p(z) = z > 0 ? z * exp(z) : 0`],
  exact: { u: `exp(x - 1) - p(x - 1 - ${lag})` },
});

function pair(first: (u: string, v: string) => string, second: (u: string, v: string) => string): ProblemInput {
  return {
    equations: [first, second].map((operator) => `${operator("u", "v")} = ${operator("w", "z")}`),
    definitions: [`w(x) = ${SMOOTH}`, "z(x) = 2 + cos(2*x)"],
    domain: { x: [1, 3] },
    exact: { u: "w(x)", v: "z(x)" },
  };
}

const coupled = (u: string, v: string): string => `${u}(x) + ${memory(u)} + integral(exp(r - x) * ${v}(r), r, 1, x)`;
export const SYSTEM = pair(coupled, (u, v) => `${v}(x) - integral(sin(x - r) * ${u}(r) * ${v}(r), r, 1, x)`);
export const INDEX_ONE = pair(coupled, (u, v) => `integral((x - r + 1) * ${u}(r), r, 1, x) + ${memory(v)}`);
export const INDEX_TWO = pair(coupled, (u) => `integral((x - r + 1) * ${u}(r), r, 1, x)`);

/** t y = f + gain ∫ y with y = eᵗ. Here y(0) is not the limit of f/t. */
export const exponentialThirdKind = (gain = 0.5): ProblemInput => ({
  equations: [`t*y(t) = t*exp(t) - ${gain}*(exp(t) - 1) + ${gain}*integral(y(s), s, 0, t)`],
  domain: { t: [0, 1] },
  exact: { y: "exp(t)" },
});

/** A cordial equation whose weight holds the root of the distance from the start. */
export const CORDIAL = posed((u) => `${u}(x) - integral(sqrt(r - 1)/(x - 1)^1.5 * cos(x - r) * ${u}(r)/2, r, 1, x)`);
