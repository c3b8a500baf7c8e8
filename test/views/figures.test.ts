import { expect, test } from "vitest";
import { coarsestSteps } from "../../src/engine/analysis/coarsest-steps.ts";
import { applyTheme } from "../../src/ui/plot/figure.ts";
import { duration, fixed, plain, scientific, significant } from "../../src/ui/plot/numbers.ts";
import { resolveColour, slotStyle } from "../../src/ui/plot/style.ts";
import { DEFAULTS, sweepFor } from "../../src/ui/views/convergence/settings.ts";
import { trustedDigits, trustedValue } from "../../src/ui/views/solution/digits.ts";

const spaced = (text: string): string => text.replaceAll("\u202f", " ");

test("markup in any label reaches Plotly as text", () => {
  const text = '<a href="page">a & b</a>';
  const dressed = applyTheme(
    { traces: [{ name: text, text: [text] }], layout: { xaxis: { title: { text } }, annotations: [{ text }] } },
    { dark: false, scale: 1 },
  );
  // The page itself sets the variables in italics.
  expect(JSON.stringify(dressed).replace(/<i>\w<\/i>/g, "")).not.toMatch(/[<>]/);
  expect(dressed.data[0].name).toBe('&lt;a href="page"&gt;a &amp; b&lt;/a&gt;');
});

function luminance(colour: string): number {
  const [red, green, blue] = colour.match(/\w\w/g)!.map((pair) => ((parseInt(pair, 16) / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test("the eight methods differ in colour, dash and marker, and stand out 3 to 1 in both themes", () => {
  const styles = Array.from({ length: 8 }, (_, slot) => slotStyle(slot));
  for (const key of ["colour", "dashes", "symbol"] as const) {
    expect(new Set(styles.map((style) => String(style[key]))).size).toBe(8);
  }
  for (const dark of [false, true]) {
    for (const { colour } of styles) {
      const [ink, paper] = [colour, "paper"].map((name) => luminance(resolveColour(name, dark)) + 0.05);
      expect(Math.max(ink / paper, paper / ink)).toBeGreaterThan(3);
    }
  }
});

test("numbers are set as in a book", () => {
  expect(spaced(scientific(-0.00012345))).toBe("−1.23 × 10⁻⁴");
  expect([1e-7, 2.5e-9, 1048576, 0.1 + 0.2].map((x) => spaced(plain(x)))).toEqual([
    "10⁻⁷",
    "2.5 × 10⁻⁹",
    "1 048 576",
    "0.3",
  ]);
  expect([significant(0.5, 4), spaced(significant(999.6, 3)), fixed(-0.001)]).toEqual(["0.5000", "1.00 × 10³", "0.00"]);
  expect([duration(0.0432), duration(2345)]).toEqual(["0.043 ms", "2.3 s"]);
});

test("a value shows no digit that the estimate does not vouch for", () => {
  expect([3e-11, 0, 2, Infinity, NaN].map(trustedDigits)).toEqual([10, 14, 0, 0, 0]);
  expect(trustedValue(Math.PI, 1e-6, 4)).toBe("3.14159");
  expect(trustedValue(Math.PI / 1000, 1e-6, 4)).toBe("0.00314");
  expect(spaced(trustedValue(1e-9, 1e-6, 4))).toBe("0 ± 4 × 10⁻⁶");
});

test("the ladder of steps passes through the method's own steps", () => {
  expect([12, 32, 100, 1001].map((steps) => coarsestSteps([{ id: "automatic" }, { id: "theta", steps }]))).toEqual([
    3, 2, 25, 2,
  ]);
});

test("a frequency is swept by ratios, and an exponent evenly", () => {
  const problem = { equations: [], domain: {}, parameters: { omega: 100, alpha: 0.5 } };
  const sweepOf = (parameter: string): object =>
    sweepFor(problem, [], { ...DEFAULTS, against: "parameter", parameter });
  expect(sweepOf("omega")).toMatchObject({ logarithmic: true, values: expect.arrayContaining([10, 100, 1000]) });
  expect(sweepOf("alpha")).toMatchObject({ logarithmic: false, values: expect.arrayContaining([0.25, 0.5, 0.75]) });
});
