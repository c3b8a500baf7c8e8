import type { Method } from "./method.ts";

export const BASES: Method[] = [];
