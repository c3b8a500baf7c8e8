import type { Method } from "./method.ts";

export const WEIGHTS: Method[] = [];
