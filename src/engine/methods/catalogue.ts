import { automatic } from "./automatic/automatic.ts";
import { collocation } from "./collocation/collocation.ts";
import { BASES } from "./list-bases.ts";
import { CONVOLUTION } from "./list-convolution.ts";
import { STAGES } from "./list-stages.ts";
import { WEIGHTS } from "./list-weights.ts";
import type { Method } from "./method.ts";

/** Every method, in the order of the picker. */
export const CATALOGUE: readonly Method[] = [automatic, collocation, ...BASES, ...STAGES, ...WEIGHTS, ...CONVOLUTION];
