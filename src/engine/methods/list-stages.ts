import { adaptiveCollocation } from "./adaptive/adaptive-collocation.ts";
import type { Method } from "./method.ts";
import { multiprojection } from "./singular/multiprojection.ts";
import { diagonallyImplicit } from "./two-step/diagonally-implicit.ts";
import { twoStepCollocation } from "./two-step/two-step-collocation.ts";

export const STAGES: Method[] = [adaptiveCollocation, twoStepCollocation, diagonallyImplicit, multiprojection];
