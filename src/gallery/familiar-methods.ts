/** The methods under the names that books give them, and comparisons that are worth making. */
import type { MethodInput } from "../engine/format.ts";
import type { Traits } from "../engine/problem/traits.ts";

export interface FamiliarMethod {
  name: string;
  method: MethodInput;
  /** Other names, for the search. */
  aliases?: string;
  /** Where it belongs on the short list, if it applies. Elsewhere only a search finds it. */
  suits?(traits: Traits): boolean;
}

const direct = (rule: string, options = {}): MethodInput => ({ id: "direct-quadrature", rule, ...options });
const product = (rule: string, options = {}): MethodInput => ({ id: "product-integration", rule, ...options });
const lubich = (formula: unknown, options = {}): MethodInput => ({ id: "convolution-quadrature", formula, ...options });
const radau = (stages: number, options = {}): MethodInput => ({
  id: "collocation",
  stages,
  points: "radau",
  ...options,
});

const always = (): boolean => true;
const isSingular = ({ singularity, fractional, singularAtStart }: Traits): boolean =>
  !!singularity || fractional || singularAtStart;
const isSmooth = (traits: Traits): boolean => !isSingular(traits);

export const FAMILIAR_METHODS: FamiliarMethod[] = [
  {
    name: "Trapezoidal rule",
    method: direct("trapezoid"),
    suits: isSmooth,
    aliases: "trapezium trapezoid Nyström Nystroem Crank-Nicolson",
  },
  {
    name: "Explicit Euler",
    method: direct("left-rectangle"),
    suits: isSmooth,
    aliases: "forward left rectangle rule Riemann sum",
  },
  {
    name: "Implicit Euler",
    method: direct("right-rectangle"),
    suits: isSmooth,
    aliases: "backward right rectangle rule Riemann sum",
  },
  { name: "Midpoint rule", method: direct("midpoint"), suits: isSmooth },
  {
    name: "Simpson's rule",
    method: direct("simpson-end"),
    suits: isSmooth,
    aliases: "three-eighths Newton-Cotes Nyström Nystroem",
  },
  { name: "Simpson's rule, 3/8 first", method: direct("simpson-start"), aliases: "three-eighths Milne" },
  { name: "Gregory's rule", method: direct("gregory"), suits: isSmooth, aliases: "end corrections Adams" },
  {
    name: "Classical Runge-Kutta",
    method: { id: "runge-kutta", variant: "explicit", tableau: "rk4" },
    suits: isSmooth,
    aliases: "RK4 Pouzet",
  },
  {
    name: "Product trapezoidal rule",
    method: product("trapezoid"),
    suits: isSingular,
    aliases: "product integration Nyström Nystroem Huber",
  },
  {
    name: "Fractional explicit Euler",
    method: product("left-rectangle"),
    suits: isSingular,
    aliases: "forward product rectangle rule",
  },
  {
    name: "Fractional implicit Euler",
    method: product("right-rectangle"),
    suits: isSingular,
    aliases: "backward product rectangle rule",
  },
  {
    name: "Adams predictor-corrector",
    method: product("predictor-corrector"),
    suits: isSingular,
    aliases: "fractional Bashforth Moulton PECE Diethelm Ford Freed Heun",
  },
  { name: "L1 scheme", method: product("l1"), suits: always, aliases: "Caputo" },
  {
    name: "Fractional BDF 2",
    method: lubich("bdf", { order: 2 }),
    suits: isSingular,
    aliases: "BDF2 Lubich convolution quadrature backward differentiation Gear FLMM",
  },
  {
    name: "Grünwald-Letnikov",
    method: lubich("bdf", { order: 1, correction: false }),
    suits: ({ fractional }) => fractional,
    aliases: "Gruenwald",
  },
  { name: "Fractional trapezoidal rule", method: lubich("trapezoid"), aliases: "Tustin Lubich" },
  { name: "Newton-Gregory", method: lubich("newton-gregory"), aliases: "Lubich" },
  {
    name: "Adams-Moulton 3",
    method: lubich({ rho: [0, -12, 12], sigma: [-1, 8, 5] }),
    aliases: "linear multistep reducible quadrature Wolkenfelt",
  },
  {
    name: "Gauss collocation",
    method: { id: "collocation", stages: 2, points: "gauss" },
    suits: (traits) => isSmooth(traits) && traits.kind !== "first",
    aliases: "Legendre",
  },
  { name: "Radau collocation", method: radau(2), suits: always },
  {
    name: "Picard iteration",
    method: { id: "picard" },
    suits: always,
    aliases: "successive approximations Neumann series resolvent fixed point Lindelöf Adomian",
  },
  {
    name: "Spectral collocation",
    method: { id: "spectral-collocation" },
    suits: isSmooth,
    aliases: "Chebyshev pseudospectral",
  },
];

export interface MethodComparison {
  name: string;
  methods: MethodInput[];
  /** The view that shows the point. */
  tab: string;
  suits(traits: Traits): boolean;
}

const isFirstKind = ({ kind }: Traits): boolean => kind === "first";
const isPlain = (traits: Traits): boolean => isSmooth(traits) && !isFirstKind(traits);

const comparison = (
  name: string,
  suits: MethodComparison["suits"],
  tab: string,
  ...methods: MethodInput[]
): MethodComparison => ({
  name,
  suits,
  tab,
  methods,
});

/** The first few whose methods all apply are offered. */
export const COMPARISONS: MethodComparison[] = [
  comparison(
    "Orders 1, 2 and 4",
    isPlain,
    "convergence",
    direct("left-rectangle"),
    direct("trapezoid"),
    direct("simpson-end"),
  ),
  comparison("Explicit against implicit", isPlain, "solution", direct("left-rectangle"), direct("right-rectangle")),
  comparison(
    "Orders 1 and 2, and a rule that diverges",
    isFirstKind,
    "convergence",
    direct("right-rectangle"),
    direct("midpoint"),
    direct("gregory", { order: 3 }),
  ),
  comparison("Midpoint against trapezoid", isFirstKind, "error", direct("midpoint"), direct("trapezoid")),
  comparison(
    "L1, Adams and BDF 2",
    always,
    "convergence",
    product("l1"),
    product("predictor-corrector"),
    lubich("bdf"),
  ),
  comparison(
    "Uniform against graded mesh",
    isSingular,
    "convergence",
    product("trapezoid"),
    product("trapezoid", { grading: 2 }),
  ),
  comparison(
    "Product rules against Lubich's",
    isSingular,
    "convergence",
    product("right-rectangle"),
    product("trapezoid"),
    lubich("bdf"),
  ),
  comparison("One, two and three Radau points", always, "convergence", radau(1), radau(2), radau(3)),
  comparison(
    "Gauss against Radau points",
    always,
    "error",
    { id: "collocation", stages: 2, points: "gauss" },
    radau(2),
  ),
];
