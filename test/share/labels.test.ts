import { expect, test } from "vitest";
import { latexLabel } from "../../src/ui/export/latex.ts";
import { pgfplots } from "../../src/ui/export/pgfplots.ts";
import { labelMarkup } from "../../src/ui/plot/labels.ts";

const squeezed = (tex: string): string => tex.replace(/ (?![a-z]{2})/g, "");

test.each([
  ["Re z", "Re <i>z</i>"],
  ["h²μ", "<i>h</i><sup>2</sup><i>μ</i>"],
  ["error in lambda1", "error in <i>λ</i><sub>1</sub>"],
  ["K(t₃, s) y(s)", "<i>K</i>(<i>t</i><sub>3</sub>, <i>s</i>) <i>y</i>(<i>s</i>)"],
  ["a jump at a point", "a jump at a point"],
  ["<em>link</em>", "&lt;em&gt;link&lt;/em&gt;"],
])("the title %s has its variables in italics, and nothing else is markup", (title, markup) => {
  expect(labelMarkup(title, true)).toBe(markup);
});

test("a legend keeps the names of methods and numbers as text", () => {
  for (const name of ["L1 scheme", "Automatic, to 1e-5", "A-stable", "BDF 2"])
    expect(labelMarkup(name, false)).toBe(name);
});

test("in LaTeX a label's mathematics is a formula, and a stranger's commands are text", () => {
  expect(squeezed(latexLabel("h²μ", true))).toBe("$h^{2}\\mu$");
  expect(latexLabel("steps N", true)).toBe("steps $N$");
  expect(latexLabel("$\\input{x}$ 5% \\end")).not.toMatch(/\\input|\\end|[^\\]%/);
});

test("a pgfplots file holds a curve's data, without the points that a straight line makes needless", () => {
  const x = Array.from({ length: 101 }, (_, k) => k / 100);
  const traces = [{ x, y: x.map((t) => Math.abs(t - 0.5)), mode: "lines" as const, name: "fold" }];
  const tex = pgfplots({ traces }, { width: 800, height: 500, centimetres: 16, mono: false });
  expect(tex).toContain("x y\\\\\n0 0.5\\\\\n0.5 0\\\\\n1 0.5\\\\\n}");
  expect(tex).toContain("\\addlegendentry{fold}");
});
