/** The jobs that read a run more closely than its curve: the Steps view, and plots of expressions. */
import { expressionViewData } from "../../engine/analysis/display/expression.ts";
import { stepsInFull, stepViewData } from "../../engine/analysis/steps/step-view-data.ts";

export const step = stepViewData;
export const workedSteps = stepsInFull;
export const solutionExpression = expressionViewData;
