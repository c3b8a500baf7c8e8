import { type ReactNode, useEffect, useEffectEvent } from "react";
import { useLesson } from "../../../store/lesson.ts";
import { animateView } from "../../../store/view-settings.ts";
import { Slider } from "../../controls/slider.tsx";
import { useArrowKeys } from "../../controls/use-keys.ts";
import { useBeat } from "../../controls/use-timers.ts";
import { useStepPlay } from "./settings.ts";

/** Time to take in one picture. A long run is played in about so many beats. */
const BEAT_MS = 800;
const MOST_BEATS = 64;
const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

interface Props {
  n: number;
  /** It is 0 where there are none to show. */
  steps: number;
  /** What is counted: "Step" or "Iterate". */
  noun: string;
  /** The picture of step n has yet to come. */
  isWaiting: boolean;
  onChange(n: number): void;
  children?: ReactNode;
}

const show = (n: number): void => animateView("steps", { n });

export function StepControls({ n, steps, noun, isWaiting, onChange, children }: Props): ReactNode {
  const { playing, toggle } = useStepPlay();
  const move = (to: number): void => {
    useStepPlay.setState({ playing: false });
    if (to >= 1 && to <= steps) onChange(to);
  };
  // In a lesson these keys turn its pages.
  useArrowKeys(MOVES, useLesson().sequence ? undefined : (by) => move(n + by));

  const begin = useEffectEvent(() => n >= steps && show(1));
  useBeat(playing, BEAT_MS, () => {
    if (n >= steps) toggle();
    else if (!isWaiting) show(Math.min(steps, n + Math.ceil(steps / MOST_BEATS)));
  });
  useEffect(() => void (playing && begin()), [playing]);
  useEffect(() => () => useStepPlay.setState({ playing: false }), []);

  const mover = (by: number, label: string, text: string): ReactNode => (
    <button
      type="button"
      className="quiet"
      aria-label={`${label} ${noun.toLowerCase()}`}
      aria-disabled={n + by < 1 || n + by > steps}
      onClick={() => move(n + by)}
    >
      {text}
    </button>
  );
  if (steps === 0) return <div className="toolbar">{children}</div>;
  return (
    <div className="toolbar step-controls">
      {children}
      <Slider
        label={noun}
        name={`${noun} shown`}
        value={n}
        min={1}
        max={steps}
        valueText={`${n} of ${steps}`}
        onChange={move}
      />
      <span className="step-buttons">
        {mover(-1, "Previous", "←")}
        {mover(1, "Next", "→")}
        <button type="button" className="step-play" onClick={toggle}>
          {playing ? "Pause" : "Play"}
        </button>
      </span>
    </div>
  );
}
