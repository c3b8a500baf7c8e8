import type { ReactNode } from "react";
import { isRecord, type MethodInput, type StabilityTest, type StabilityTestId } from "../../../engine/format.ts";
import { useViewSettings } from "../../../store/view-settings.ts";

export const TESTS: Record<StabilityTestId, { name: string; tex: string; axes: [string, string] }> = {
  basic: { name: "basic", tex: String.raw`y = 1 + \lambda\int_0^t y\,ds,\quad z = h\lambda`, axes: ["Re z", "Im z"] },
  convolution: {
    name: "convolution",
    tex: String.raw`y = 1 + \int_0^t (\lambda + \mu(t-s))\,y\,ds`,
    axes: ["hλ", "h²μ"],
  },
  abel: {
    name: "Abel",
    tex: String.raw`y = 1 + \lambda\int_0^t (t-s)^{-\alpha} y\,ds,\quad z = h^{1-\alpha}\lambda`,
    axes: ["Re z", "Im z"],
  },
  "two-delay": {
    name: "two delays",
    tex: String.raw`y = 1 + \lambda\int_{t-r_2h}^{t-r_1h} y\,ds,\quad z = h\lambda`,
    axes: ["Re z", "Im z"],
  },
  "first-kind": { name: "first kind", tex: String.raw`\int_0^t (t-s)^{-\alpha} y\,ds = f(t)`, axes: ["", ""] },
};

export const LARGEST_ALPHA = 0.95;
/** In steps. A longer delay makes each point of the heat map a large eigenvalue problem. */
export const LONGEST_DELAY = 16;
/** Beyond these bounds on a coordinate and on a window's width, a picture would show only rounding. */
export const FARTHEST = 1e6;
const NARROWEST = 1e-6;

export interface Pin {
  label: string;
  method: MethodInput;
  test: StabilityTest;
}

export const MOST_PINS = 12;

export const SHOWS = {
  equation: "your equation",
  regions: "test equation",
  map: "parameter map",
  periodicity: "periodicity",
};

const DEFAULTS = {
  show: "regions" as keyof typeof SHOWS,
  test: "basic" as StabilityTestId,
  /** Of the Abel test. */
  alpha: 0.5,
  firstKindAlpha: 0,
  delays: [1, 2],
  /** [left, right, bottom, top]; empty while the bounds choose themselves. */
  window: [] as number[],
  /** The chosen [x, y], if any. */
  point: [] as number[],
  heat: false,
  /** The slot of the method that the ruler, the heat map, the root paths and the parameter map are about. */
  focus: 0,
  /** The keys of the options on the parameter map's axes. The root paths follow the first. */
  axes: [] as string[],
  /** The parameter map's [left, right, bottom, top]; empty for the options' own ranges. */
  ranges: [] as number[],
  period: 1,
  /** Regions that stay in the picture while the methods and the test's α or delays change. */
  pinned: [] as Pin[],
  /** The chart of the study's own equation: the keys of its axes, its bounds and the chosen point. Each may be empty. */
  chartAxes: [] as string[],
  chartWindow: [] as number[],
  chartPoint: [] as number[],
};

export type StabilitySettings = typeof DEFAULTS;
export type Update = (change: Partial<StabilitySettings>) => void;

export interface ModeProps {
  /** The control that chooses the mode. */
  chooser?: ReactNode;
  settings: StabilitySettings;
  update: Update;
}

const areNumbers = (value: unknown, count: number): value is number[] =>
  Array.isArray(value) &&
  value.length === count &&
  value.every((x) => typeof x === "number" && Math.abs(x) <= FARTHEST);

export const isWindow = (value: unknown): boolean =>
  areNumbers(value, 4) && value[1] - value[0] >= NARROWEST && value[3] - value[2] >= NARROWEST;

const isAlpha = (value: unknown): boolean => typeof value === "number" && value >= 0 && value <= LARGEST_ALPHA;

const areDelays = (value: unknown): boolean =>
  areNumbers(value, 2) && value[0] >= 0 && value[0] < value[1] && value[1] <= LONGEST_DELAY;

const areKeys = (value: unknown): boolean =>
  Array.isArray(value) && value.length <= 2 && value.every((key) => typeof key === "string");

/** The worker checks the method and the rest of the test. */
const isPin = (pin: unknown): boolean =>
  isRecord(pin) &&
  typeof pin.label === "string" &&
  isRecord(pin.method) &&
  isRecord(pin.test) &&
  areDelays(pin.test.delays ?? [0, 1]);

export const useSettings = (): [StabilitySettings, Update] =>
  useViewSettings("stability", DEFAULTS, {
    show: Object.keys(SHOWS) as StabilitySettings["show"][],
    test: Object.keys(TESTS) as StabilityTestId[],
    alpha: isAlpha,
    firstKindAlpha: isAlpha,
    delays: areDelays,
    window: isWindow,
    point: (value) => areNumbers(value, 2),
    axes: areKeys,
    pinned: (value) => Array.isArray(value) && value.length <= MOST_PINS && value.every(isPin),
    chartAxes: areKeys,
    chartWindow: isWindow,
    chartPoint: (value) => areNumbers(value, 2),
    ranges: isWindow,
    period: (value) => typeof value === "number" && value > 0 && value < Infinity,
  });

/** Rounds a coordinate to about a pixel of an axis this wide, so that it reads well. */
export const toPixel = (value: number, width: number): number =>
  Number(value.toFixed(Math.min(20, Math.max(0, Math.ceil(2.5 - Math.log10(width)))))) + 0;
