import fc from "fast-check";
import katex from "katex";
import { expect, test } from "vitest";
import { withBracketsUnbroken } from "../../src/ui/controls/line-breaks.ts";
import { readNumber } from "../../src/ui/controls/read-number.ts";
import { completionsAt } from "../../src/ui/editor/completion.ts";
import { rangeAbout, stepOf } from "../../src/ui/editor/slider-range.ts";
import { readList, readTableau, writeList, writeTableau } from "../../src/ui/methods/option-values.ts";

test("a number field reads decimals and fractions, and nothing doubtful", () => {
  expect(["1e-3", " −2 ", "1/4", ".5", "3."].map(readNumber)).toEqual([0.001, -2, 0.25, 0.5, 3]);
  for (const text of ["", "1,5", "1/0", "0x10", "1/2/3", "2t", "1e999"]) expect(readNumber(text)).toBeUndefined();
});

test("a written list reads back to the last bit", () => {
  const entry = fc.oneof(
    fc.double({ min: 1e-9, max: 9, noNaN: true }),
    fc.integer({ min: 1, max: 99 }).map((n) => 1 / n),
  );
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1 }), (list) => {
      expect(readList(writeList(list))).toEqual(list);
    }),
    { seed: 1 },
  );
});

test("a tableau is read as books print it, with short rows for an explicit method", () => {
  const kutta = readTableau("0 |\n1/2 | 1/2\n1 | -1 2\n----+-----\n | 1/6 2/3 1/6");
  expect(kutta).toEqual({ c: [0, 0.5, 1], a: [[], [0.5], [-1, 2]], b: [1 / 6, 2 / 3, 1 / 6] });
  expect(readTableau(writeTableau(kutta))).toEqual(kutta);
});

test("a wrong tableau gets a sentence that names the fault", () => {
  expect(readTableau("1 | 1\n | 1/2 1/2")).toContain("one weight for each stage");
  expect(readTableau("1 | 1 2\n | 1")).toContain("Line 1");
  expect(readTableau("1 | x\n | 1")).toContain("“x”");
});

test("a slider's range holds its value, in a hundred stops or more", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-30, max: 1e30, noNaN: true }), fc.constantFrom(-1, 1), (size, sign) => {
      const [min, max] = rangeAbout(sign * size);
      return min <= sign * size && sign * size <= max && (max - min) / stepOf([min, max]) >= 99.9;
    }),
    { seed: 1 },
  );
});

test("a begun name is completed, but not a whole name, a TeX command or the middle of a word", () => {
  const words = ["sin", "sinh", "sign", "integral"].map((name) => ({ name, usage: name }));
  const names = (text: string, caret = text.length) =>
    completionsAt(text, caret, words).matches.map(({ name }) => name);
  expect(names("2si")).toEqual(["sin", "sinh", "sign"]);
  expect(completionsAt("1 + inte", 8, words).start).toBe(4);
  expect([names("sin"), names("\\int"), names("sinus", 2), names("s")]).toEqual([[], [], [], []]);
});

test("a typeset line may break between terms, but not inside (t − s)", () => {
  const pieces = (tex: string): number => katex.renderToString(tex).match(/class="(katex-)?base"/g)!.length;
  expect(pieces("1 + K(t - s)")).toBe(3);
  expect(pieces(withBracketsUnbroken("1 + K(t - s)"))).toBe(2);
  expect(pieces(withBracketsUnbroken(String.raw`(t - s)^{2} \left(\frac{1}{2} + t\right)`))).toBe(2);
});
