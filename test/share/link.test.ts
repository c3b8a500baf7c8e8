import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { VolterraError } from "../../src/engine/errors.ts";
import { LIMITS } from "../../src/engine/limits.ts";
import { decodeLink, encodeLink } from "../../src/store/link.ts";
import { MAX_STEPS, type Snapshot } from "../../src/store/snapshot.ts";
import { ABEL, HALF_TYPED } from "./studies.ts";

/** Written by Node's zlib. Links are printed and posted, so this one must open in every later version. */
const FIRST_VERSION_LINK =
  "#v1.eJwdjkGKwzAQBL8y9ElKxmzkvQnykuAFbaxkDZblaCYHY_Sy_CFvWpRb0wVdvUP0OW7wO265pKDwjrGW_DvH1Nr4eAad8iLwF2xGLZ3J0ZHeLzrQtGi8lzAbo53YH9O5r97SgTYjlkmYTkxqMTDGnMK0tEGFv5zYDZWxhhJS1FikgfcLvnO1MlLUvzw2445phMc1z3O-fn6AIRruUeD7FuMq8N99HWr9B7WsQM0";

const SEED = 20;
const pack = (text: string | Buffer): string => `#v1.${deflateSync(text).toString("base64url")}`;
const withSamples = (values: number[]): Snapshot => ({
  study: { ...ABEL, problem: { ...ABEL.problem, samples: { g: { at: values.map((_, index) => index), values } } } },
});

/** The snapshot, or nothing where the link is refused. Any other failure is thrown on. */
function attempt(fragment: string): Snapshot | undefined {
  try {
    return decodeLink(fragment);
  } catch (error) {
    if (error instanceof VolterraError) return undefined;
    throw error;
  }
}

describe("a link", () => {
  it("of the first version opens", () => {
    expect(decodeLink(FIRST_VERSION_LINK)).toEqual({ study: ABEL });
  });

  it("is plain zlib, which other programs can unpack", () => {
    const packed = Buffer.from(encodeLink({ study: ABEL }).slice("#v1.".length), "base64url");
    expect(JSON.parse(inflateSync(packed).toString())).toEqual({ study: ABEL });
  });

  it("keeps a half-typed study, the view, and a lesson with its place", () => {
    const steps = [ABEL, HALF_TYPED].map((study) => ({ caption: "<b>½</b> 𝑦", study }));
    const snapshot = { study: { ...HALF_TYPED, view: { tab: "error" } }, sequence: { title: "Order", steps }, step: 1 };
    expect(decodeLink(encodeLink(snapshot))).toEqual(snapshot);
  });

  it("keeps any text and every bit of its numbers", () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const numbers = fc.array(number, { minLength: 2, maxLength: 600, size: "max" });
    fc.assert(
      fc.property(fc.string({ unit: "binary", maxLength: 2000, size: "max" }), numbers, (text, values) => {
        const snapshot = withSamples(values);
        snapshot.study.problem.equations = [text];
        expect(decodeLink(encodeLink(snapshot))).toEqual(snapshot);
      }),
      { seed: SEED, numRuns: 40 },
    );
  });

  it("opens when a mail program has wrapped it or a full stop follows it", () => {
    const wrapped = `${FIRST_VERSION_LINK.slice(0, 70)}%0A${FIRST_VERSION_LINK.slice(70)}).`;
    expect(decodeLink(wrapped)).toEqual({ study: ABEL });
  });

  it("that is too new says so", () => {
    expect(() => decodeLink("#v2.any~thing")).toThrow(/newer version/);
    expect(() => decodeLink(pack(JSON.stringify({ study: { ...ABEL, format: 2 } })))).toThrow(/newer/);
  });

  it("cut short at any point is refused", () => {
    for (let length = 0; length < FIRST_VERSION_LINK.length; length++) {
      expect(() => decodeLink(FIRST_VERSION_LINK.slice(0, length))).toThrow(/damaged or cut short/);
    }
  });

  it("with a wrong letter never opens as another study", () => {
    for (let at = 0; at < FIRST_VERSION_LINK.length; at++) {
      for (const letter of "AQgw9_b") {
        const opened = attempt(FIRST_VERSION_LINK.slice(0, at) + letter + FIRST_VERSION_LINK.slice(at + 1));
        if (opened) expect(opened).toEqual({ study: ABEL });
      }
    }
  });

  it("that unpacks past the limit is refused before its end is read", () => {
    const endless = pack(Buffer.alloc(4 * LIMITS.linkBytes, " ")).slice(0, -100);
    expect(() => decodeLink(endless)).toThrow(/5 MB/);
  });

  it("is not made for a study that no browser would take", () => {
    const values = Array.from({ length: 100_000 }, (_, index) => Math.sin(index));
    expect(() => encodeLink(withSamples(values))).toThrow(/Save it as a file/);
  });

  it("with a malformed lesson is refused", () => {
    const step = { caption: "", study: ABEL };
    const open = (steps: unknown, at: unknown) => () =>
      decodeLink(pack(JSON.stringify({ study: ABEL, sequence: { title: "", steps }, step: at })));
    expect(open([], 0)).toThrow(/no steps/);
    expect(open([step], 1)).toThrow(/does not have/);
    expect(open([step], "length")).toThrow(/does not have/);
    expect(open([{ ...step, caption: {} }], 0)).toThrow(/must be text/);
    expect(open(Array(MAX_STEPS + 1).fill(step), 0)).toThrow(/at most/);
  });

  it("nested too deeply to be written again is refused", () => {
    const deep = "[".repeat(100_000) + "]".repeat(100_000);
    const text = JSON.stringify({ study: { ...ABEL, view: { deep: "here" } } }).replace('"here"', deep);
    expect(() => decodeLink(pack(text))).toThrow(VolterraError);
  });
});

describe("fuzzed links", () => {
  it("of random bytes are refused", () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 3000, size: "max" }), (bytes) => {
        const zlibHeader = [0x78, 0x9c];
        expect(attempt(`#v1.${Buffer.from([...zlibHeader, ...bytes]).toString("base64url")}`)).toBeUndefined();
      }),
      { seed: SEED, numRuns: 500 },
    );
  });

  it("with any value in any place are refused, or open as a study that can be shared again", () => {
    const keys = ["study", "format", "problem", "equations", "domain", "t", "parameters", "methods", "id", "view", "0"];
    const whole = { study: { ...ABEL, view: {} }, sequence: { title: "", steps: [{ caption: "", study: ABEL }] } };
    const places = fc.constantFrom(...keys, "sequence", "steps", "caption");
    fc.assert(
      fc.property(places, fc.jsonValue(), (place, value) => {
        const text = JSON.stringify(whole, (key, old: unknown) => (key === place ? "here" : old));
        const opened = attempt(pack(text.replaceAll('"here"', () => JSON.stringify(value))));
        if (opened) expect(decodeLink(encodeLink(opened))).toEqual(opened);
      }),
      { seed: SEED, numRuns: 1000 },
    );
  });
});
