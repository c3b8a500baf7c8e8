/** The test equations themselves. The page imports this too, so it needs no solver. */
import type { ProblemInput, StabilityTest } from "../../format.ts";
import { written } from "./chart-axis.ts";

/** Whether the exact solution stays bounded, in the same arguments as the methods' regions. */
export function equationIsStable({ id, alpha = 0, delays = [] }: StabilityTest, x: number, y: number): boolean {
  const angle = Math.abs(Math.atan2(y, x));
  if (id === "convolution") return x <= 0 && y <= 0;
  if (id !== "two-delay") return angle >= ((1 - alpha) * Math.PI) / 2 || Math.hypot(x, y) === 0;
  // The mode exp(iωt) belongs to z = ω exp(iω(r₁ + r₂)/2) / (2 sin(ω(r₂ − r₁)/2)).
  const [near, far] = delays;
  const half = (angle * (far - near)) / (far + near);
  return Math.hypot(x, y) * (far - near) * (half === 0 ? 1 : Math.sin(half) / half) <= 1;
}

/** y″ = λy′ + μy, with y(0) = 1 and y′(0) = λ. */
function convolutionSolution(lambda: number, mu: number): string {
  const discriminant = (lambda * lambda) / 4 + mu;
  if (discriminant === 0) return "(1 + lambda*t/2) * exp(lambda*t/2)";
  if (discriminant < 0) {
    const d = "sqrt(-lambda^2/4 - mu)";
    return `exp(lambda*t/2) * (cos(${d}*t) + lambda * sin(${d}*t) / (2*${d}))`;
  }
  const d = "sqrt(lambda^2/4 + mu)";
  return `((lambda/2 + ${d}) * exp((lambda/2 + ${d})*t) - (lambda/2 - ${d}) * exp((lambda/2 - ${d})*t)) / (2*${d})`;
}

/** The test equation as a problem whose step is 1 when it is solved in `steps` steps. */
export function testProblem(
  { id, z: [x, y] = [0, 0], alpha = 0, delays = [] }: StabilityTest,
  steps: number,
): ProblemInput {
  const domain = { t: [0, steps] };
  const lambda = written([x, y]);
  const kernel = alpha > 0 ? "(t-s)^(-alpha) * " : "";
  if (id === "convolution") {
    const equations = ["y(t) = 1 + integral((lambda + mu*(t-s)) * y(s), s, 0, t)"];
    return { equations, domain, parameters: { lambda: x, mu: y }, exact: { y: convolutionSolution(x, y) } };
  }
  if (id === "two-delay") {
    const [near, far] = delays;
    const equations = [`y(t) = 1 + lambda * integral(y(s), s, t - ${far}, ${near === 0 ? "t" : `t - ${near}`})`];
    return { equations, domain, parameters: { lambda }, history: { y: "0" } };
  }
  if (id === "first-kind") {
    const forcing =
      alpha > 0 ? "gamma(1-alpha) * t^(1-alpha) * mittagLeffler(1, 2-alpha, -t/4)" : "4 * (1 - exp(-t/4))";
    const equations = [`integral(${kernel}y(s), s, 0, t) = ${forcing}`];
    return { equations, domain, ...(alpha > 0 && { parameters: { alpha } }), exact: { y: "exp(-t/4)" } };
  }
  return {
    equations: [`y(t) = 1 + lambda * integral(${kernel}y(s), s, 0, t)`],
    domain,
    parameters: alpha > 0 ? { lambda, alpha } : { lambda },
    exact: { y: alpha > 0 ? "mittagLeffler(1-alpha, 1, lambda * gamma(1-alpha) * t^(1-alpha))" : "exp(lambda*t)" },
  };
}
