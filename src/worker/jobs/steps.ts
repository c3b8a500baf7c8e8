/** The jobs behind the Steps view. */
import { stepsInFull, stepViewData } from "../../engine/analysis/steps/step-view-data.ts";

export const step = stepViewData;
export const workedSteps = stepsInFull;
