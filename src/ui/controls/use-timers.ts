import { useEffect, useEffectEvent, useState } from "react";

/** Whether something has been running for this long. */
export function useIsLate(running: boolean, milliseconds: number): boolean {
  const [late, setLate] = useState(false);
  useEffect(() => {
    if (!running) return;
    const timer = setTimeout(() => setLate(true), milliseconds);
    return () => {
      clearTimeout(timer);
      setLate(false);
    };
  }, [running, milliseconds]);
  return late;
}

export function useBeat(playing: boolean, milliseconds: number, onBeat: () => void): void {
  const beat = useEffectEvent(onBeat);
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => beat(), milliseconds);
    return () => clearInterval(timer);
  }, [playing, milliseconds]);
}
