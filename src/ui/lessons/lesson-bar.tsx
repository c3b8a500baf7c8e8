import type { ReactNode } from "react";
import { useSequence } from "../../store/sequence.ts";

export function LessonBar(): ReactNode {
  const { sequence, step } = useSequence();
  return sequence ? <p>{sequence.steps[step].caption}</p> : null;
}
