import { adaptiveCollocation } from "./adaptive/adaptive-collocation.ts";
import type { Method } from "./method.ts";

export const STAGES: Method[] = [adaptiveCollocation];
