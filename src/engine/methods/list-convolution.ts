import type { Method } from "./method.ts";

export const CONVOLUTION: Method[] = [];
