/** The stability of the study's own equation and of its methods, in words. */
import type { ReactNode } from "react";
import type { StepLimit, Threshold } from "../../../engine/analysis/stability/chart.ts";
import type { GrowthVerdict } from "../../../engine/analysis/stability/verdict.ts";
import type { Complex } from "../../../engine/format.ts";
import type { Spectrum } from "../../../engine/stability/linearised/rightmost-root.ts";
import { type ListedMethod, replaceMethod } from "../../../store/methods.ts";
import { Notice } from "../../controls/notice.tsx";
import { type JobState, useJob, useJobs } from "../../jobs/use-job.ts";
import { Label } from "../../plot/label.tsx";
import { plain } from "../../plot/numbers.ts";
import { Swatch } from "../../plot/swatch.tsx";
import { axisName } from "./chart-figure.ts";
import type { Chart } from "./use-chart.ts";
import { resultOf } from "./use-paced-jobs.ts";

const DIGITS = 3;
const short = (value: number): string => plain(value, DIGITS);
const modeOf = (rate: number): string => `exp(${short(rate).replace(/^(−?)1$/, "$1")}\u202ft)`;
const complexText = (z: number | Complex): string =>
  typeof z === "number" ? plain(z, 4) : `${short(z.re)} ${z.im < 0 ? "−" : "+"} ${short(Math.abs(z.im))} i`;

export function growthInWords({ rate, isBound, frequency }: Spectrum): string {
  const swing = frequency ? `, swinging with frequency ${short(frequency)}` : "";
  if (rate > 0) return `grow like ${modeOf(rate)}${swing}`;
  if (isBound) return rate < 0 ? `decay at least like ${modeOf(rate)}` : "do not grow exponentially";
  if (rate < 0) return `decay like ${modeOf(rate)}${swing}`;
  return frequency === undefined
    ? "change more slowly than any exponential"
    : `neither grow nor decay exponentially${swing}`;
}

function equationInWords({ equation: { spectrum, declined }, steady }: GrowthVerdict): string {
  if (!spectrum) return declined!;
  const state = Object.entries(steady?.named ?? {}).map(([name, value]) => `${name} = ${complexText(value)}`);
  const subject = steady ? `The steady state ${state.join(", ")}` : "Your equation";
  const isMarginal = spectrum.rate === 0 && spectrum.frequency !== undefined;
  const verdict = spectrum.rate > 0 ? "unstable" : isMarginal ? "on the edge of stability" : "stable";
  return `${subject} is ${verdict}: perturbations ${growthInWords(spectrum)}.`;
}

function thresholdInWords({ key, value, frequency }: Threshold, keys: string[], isStable: boolean): string {
  const how =
    frequency > 0
      ? `with frequency ${plain(frequency, 4)} (period ${short((2 * Math.PI) / frequency)})`
      : "without oscillation";
  const where = `${axisName(key, keys)} = ${plain(value, 4)}`;
  return isStable ? `Stability is lost at ${where}, ${how}.` : `Growth sets in at ${where}, ${how}.`;
}

function limitInWords({ step }: StepLimit, grows: boolean): string {
  if (step === Infinity) return grows ? "It grows at any step." : "Stable at any step.";
  if (step === 0) return grows ? "No step that was tried shows the growth." : "No step that was tried is stable.";
  return `${grows ? "It shows the growth" : "Stable"} for h < ${short(step)}.`;
}

interface MethodProps {
  listed: ListedMethod;
  finding: GrowthVerdict["methods"][number];
  equation?: Spectrum;
  limit: JobState<StepLimit>;
}

function MethodVerdict({
  listed,
  finding: { label, step, spectrum, declined },
  equation,
  limit,
}: MethodProps): ReactNode {
  const grows = equation !== undefined && equation.rate > 0;
  const found = resultOf(limit);
  const steps = found?.steps;
  return (
    <li>
      <Swatch slot={listed.slot} /> <Label text={label} />
      <br />
      <Label text={spectrum ? `With h = ${short(step!)} its errors ${growthInWords(spectrum)}.` : declined!} />
      {found && equation && (
        <span className={limit.stale ? "stale" : undefined}>
          {" "}
          <Label text={limitInWords(found, grows)} />{" "}
          {steps && (
            <button
              type="button"
              className="link"
              disabled={limit.stale}
              onClick={() => replaceMethod(listed.index, { ...listed.method, steps })}
            >
              Use {plain(steps)} steps
            </button>
          )}
        </span>
      )}
      {grows && spectrum && spectrum.rate <= 0 && (
        <Notice tone="warning">It damps what truly grows, so its calm curve is wrong.</Notice>
      )}
    </li>
  );
}

const SOURCES = {
  guess: "It is the one nearest to the guess.",
  solution: "It was found from the late solution. A guess picks another.",
};

interface Props {
  chart: Chart;
  verdict: GrowthVerdict;
  shown: ListedMethod[];
  /** The sliders are at rest and the chart is sketched, so there is time for the searches. */
  isIdle: boolean;
}

export function ChartVerdict({ chart: { problem, plane, window, place }, verdict, shown, isIdle }: Props): ReactNode {
  const { spectrum } = verdict.equation;
  const point = place.map((x) => x || 0);
  const edges = useJob("stabilityThresholds", isIdle && spectrum ? { plane, window, point } : undefined);
  const limits = useJobs(
    "stabilityStepLimit",
    shown.map(({ method }, k) =>
      isIdle && spectrum && verdict.methods[k]?.step
        ? { problem, method, near: verdict.steady?.components }
        : undefined,
    ),
  );
  const { foundFrom } = verdict.steady ?? {};
  return (
    <>
      <p role="status" aria-label="Verdict" className="stability-verdict">
        <Label text={equationInWords(verdict)} /> {foundFrom && <span className="muted">{SOURCES[foundFrom]}</span>}
      </p>
      {spectrum &&
        resultOf(edges)
          ?.filter(({ key }) => plane.keys.includes(key))
          .map((edge) => (
            <p key={edge.key} className={edges.stale ? "stale" : undefined}>
              <Label text={thresholdInWords(edge, plane.keys, spectrum.rate <= 0)} />
            </p>
          ))}
      <ul className="stability-methods" aria-label="The methods on your equation">
        {shown.map(
          (listed, k) =>
            verdict.methods[k]?.step && (
              <MethodVerdict
                key={listed.slot}
                listed={listed}
                finding={verdict.methods[k]}
                equation={spectrum}
                limit={limits[k]}
              />
            ),
        )}
      </ul>
    </>
  );
}
