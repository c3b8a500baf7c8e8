import type { Method } from "./method.ts";
import { fastCollocation } from "./runge-kutta/fast-collocation.ts";
import { fastRungeKutta, rungeKutta } from "./runge-kutta/runge-kutta.ts";
import { theta } from "./runge-kutta/theta.ts";

export const CONVOLUTION: Method[] = [rungeKutta, theta, fastRungeKutta, fastCollocation];
