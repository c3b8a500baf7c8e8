/** The Steps view's settings, and whether it is playing, which Present controls too. */
import { create } from "zustand";
import type { Allowed } from "../../../store/view-settings.ts";

export interface StepsSettings {
  /** The step that is shown, from 1. */
  n: number;
  /** The slot of the method. Left alone, it is the first that is not `automatic`. */
  method?: number;
  unknown: string;
  imaginary: boolean;
}

export const STEPS_DEFAULTS: StepsSettings = { n: 3, method: undefined, unknown: "", imaginary: false };

export const STEPS_ALLOWED: Allowed<StepsSettings> = {
  n: (value) => Number.isInteger(value) && Number(value) >= 1,
  method: Number.isInteger,
};

export const useStepPlay = create<{ playing: boolean; toggle(): void }>((set) => ({
  playing: false,
  toggle: () => set(({ playing }) => ({ playing: !playing })),
}));
