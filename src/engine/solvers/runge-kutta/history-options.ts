/** The options that say how a fast method adds up its past. */
import { choice, grading, integer, type Option, optionError, real, type Values } from "../../contract/options.ts";
import { FINE_CONTOURS } from "./transform.ts";

const applies = ({ history }: Readonly<Record<string, unknown>>): boolean => history === "talbot";

const frequencies: Option<number[]> = {
  label: "Frequencies",
  help: "The imaginary parts, from 0 up, of the transform's poles and branch points.",
  forms: [{ type: "numbers", min: 0, max: Infinity, minLength: 1, maxLength: 16 }],
  default: [0],
  applies,
};

export const historyOptions = {
  history: choice(["fft", "talbot", "direct"], {
    label: "History",
    help: "How the past is added up: by FFT (N log² N), along Talbot's contours from the kernel's transform (N log N), or term by term (N²).",
    default: "fft",
  }),
  contourPoints: integer(7, 1001, {
    label: "Contour points",
    help: "The points on each contour, an odd number. Too few leave an error that more steps do not remove.",
    default: FINE_CONTOURS.contourPoints,
    applies,
  }),
  base: integer(2, 10, {
    label: "Base",
    help: "Each contour serves lags this many times as long as the one before.",
    default: FINE_CONTOURS.base,
    applies,
  }),
  frequencies,
  shift: real<number>(
    { min: 0, max: Infinity, slider: [0, 10] },
    {
      label: "Shift",
      help: "The largest real part of a singularity of the transform, if positive.",
      default: 0,
      applies,
    },
  ),
};

export type HistoryValues = Values<typeof historyOptions>;

export function settleHistory<V extends HistoryValues>(options: V): V {
  if (options.contourPoints % 2 === 1 || options.history !== "talbot") return options;
  throw optionError("contourPoints", "A contour needs an odd number of points, since one lies on the real axis.");
}

export const HISTORY_NAMES = { fft: "FFT", talbot: "contours", direct: "direct sum" };

/** A fast method declines any grading, so the option shows only once it has been set. */
export const uniformOnly: Option<number> = { ...grading, applies: (options) => options.grading !== 1 };
