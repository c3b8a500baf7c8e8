import { continuousCollocation } from "./collocation/continuous-collocation.ts";
import { hpCollocation } from "./collocation/hp-collocation.ts";
import { multistepCollocation } from "./collocation/multistep-collocation.ts";
import type { Method } from "./method.ts";
import { hybridCollocation } from "./singular/hybrid-collocation.ts";
import { hatFunctions } from "./third-kind/hat-functions.ts";
import { iterativeCollocation } from "./third-kind/iterative-collocation.ts";
import { jacobiWavelets } from "./third-kind/jacobi-wavelets.ts";

export const BASES: Method[] = [
  multistepCollocation,
  hpCollocation,
  hybridCollocation,
  continuousCollocation,
  hatFunctions,
  jacobiWavelets,
  iterativeCollocation,
];
