import type { Method } from "./method.ts";

export const STAGES: Method[] = [];
