import { useEffect, useEffectEvent, useRef, useState } from "react";
import { isBusy } from "../jobs/busy.ts";

/** Work that is slower than this cannot follow a drag anyway, and is overtaken. */
const LONGEST_WAIT_MS = 180;

/**
 * Passes on a dragged value no faster than the page can answer. An overtaken result is never drawn, so a drag that
 * asked at every frame would show nothing until it stopped. Returns the value held back, and the way to offer one.
 */
export function usePaced(send: (value: number) => void): [number | undefined, (value: number) => void] {
  const [held, setHeld] = useState<number>();
  const sentAt = useRef(-Infinity);
  const offer = (value: number): void => {
    const free = !isBusy() || performance.now() - sentAt.current > LONGEST_WAIT_MS;
    setHeld(free ? undefined : value);
    if (!free) return;
    sentAt.current = performance.now();
    send(value);
  };
  const release = useEffectEvent(() => held !== undefined && offer(held));
  const holding = held !== undefined;
  useEffect(() => {
    if (!holding) return;
    let frame = requestAnimationFrame(function retry() {
      release();
      frame = requestAnimationFrame(retry);
    });
    return () => cancelAnimationFrame(frame);
  }, [holding]);
  return [held, offer];
}
