import type { ProblemInput } from "../../engine/format.ts";

interface GuideEntry {
  topic: string;
  /** Its first equation is shown, as typed and as read. */
  problem: ProblemInput;
}

const entry = (topic: string, equation: string, rest: Partial<ProblemInput> = {}): GuideEntry => ({
  topic,
  problem: { equations: [equation], domain: { t: [0, 1] }, ...rest },
});

export const GUIDE: { title: string; entries: GuideEntry[] }[] = [
  {
    title: "Writing an equation",
    entries: [
      entry("An integral: integrand, variable, limits", "y(t) = 1 + integral(exp(s-t) * y(s), s, 0, t)"),
      entry("Any arrangement, any names", "integral(u(z) / sqrt(x-z), z, 0, x) = x", { domain: { x: [0, 1] } }),
      entry("Derivatives, with conditions", "y''(t) + integral(y(s), s, 0, t) = 0", {
        conditions: ["y(0) = 1", "y'(0) = 0"],
      }),
      entry("The Caputo derivative", "caputo(y, 1/2) = -y(t)", { conditions: ["y(0) = 1"] }),
      entry("A delay, with a history", "y(t) = integral(y(s), s, t-1, t)", { history: { y: "1" } }),
      entry("Cases", "y(t) = (t < 1/2 ? 1 : 0) - integral(y(s), s, 0, t)"),
    ],
  },
  {
    title: "More notation",
    entries: [
      entry("An infinite past", "y'(t) = -integral(exp(s-t) * y(s), s, -Infinity, t)", { history: { y: "1" } }),
      entry("The Abel transform", "2 * integral(y(r) * r / sqrt(r^2 - t^2), r, t, Infinity) = exp(-t^2)"),
      entry("The derivative of anything", "y(t) + diff(integral(y(s) / sqrt(t-s), s, 0, t), t) = 1"),
      entry("Riemann-Liouville", "riemannLiouville(y, 1/2) + fractionalIntegral(y, 1/2) = 1"),
      entry("A convolution", "y(t) = 1 - conv(exp(-t), y)"),
      entry("A sum", "y(t) = 1 - integral(sum(exp(-k*(t-s)), k, 1, 3) * y(s), s, 0, t)"),
      entry("An impulse", "y'(t) = -y(t) + delta(t - 1/2)", { conditions: ["y(0) = 0"] }),
      entry("A Stieltjes integral", "y(t) = F(t) + integral(y(t-s), F(s), 0, t)", {
        definitions: ["F(s) = s < 1/3 ? 0 : 1"],
      }),
      entry("A delay that depends on the unknown", "y'(t) = -y(t - 1 - y(t)^2)", { history: { y: "1" } }),
      entry("Vectors and matrices", "y'(t) = [[0, 1], [-1, 0]] * y(t)", { conditions: ["y(0) = [0, 1]"] }),
    ],
  },
  {
    title: "Pasting one",
    entries: [
      entry("LaTeX", String.raw`y(t) = 1 - \int_0^t \frac{y(s)}{\sqrt{t-s}}\,ds`),
      entry("Text from a PDF", "y(t) = 1 + ∫₀ᵗ (t − s) y²(s) ds"),
      entry("Plain text", "y(t) = t + int_0^t sin(t-s) y(s) ds"),
      entry("Mathematica", "y[t] == 1 + Integrate[Cos[t-s] y[s], {s, 0, t}]"),
      entry("Maple", "y(t) = 1 + int(s*y(s), s = 0..t)"),
      entry("SymPy", "Eq(y(t), 1 + Integral(s**2*y(s), (s, 0, t)))"),
    ],
  },
];
