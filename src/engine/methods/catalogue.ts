import { adaptiveCollocation } from "./adaptive/adaptive-collocation.ts";
import { automatic } from "./automatic/automatic.ts";
import { collocation } from "./collocation/collocation.ts";
import { continuousCollocation } from "./collocation/continuous-collocation.ts";
import { hpCollocation } from "./collocation/hp-collocation.ts";
import { multistepCollocation } from "./collocation/multistep-collocation.ts";
import { cordialQuadrature } from "./cordial/cordial-quadrature.ts";
import { blockByBlock } from "./delays/block-by-block.ts";
import { shooting } from "./delays/shooting.ts";
import type { Method } from "./method.ts";
import { generalizedMultistep } from "./multistep/generalized-multistep.ts";
import { optimalMultistep } from "./multistep/optimal-multistep.ts";
import { productMultistep } from "./multistep/product-multistep.ts";
import { fastCollocation } from "./runge-kutta/fast-collocation.ts";
import { fastRungeKutta, rungeKutta } from "./runge-kutta/runge-kutta.ts";
import { theta } from "./runge-kutta/theta.ts";
import { hybridCollocation } from "./singular/hybrid-collocation.ts";
import { multiprojection } from "./singular/multiprojection.ts";
import { hatFunctions } from "./third-kind/hat-functions.ts";
import { iterativeCollocation } from "./third-kind/iterative-collocation.ts";
import { jacobiWavelets } from "./third-kind/jacobi-wavelets.ts";
import { diagonallyImplicit } from "./two-step/diagonally-implicit.ts";
import { twoStepCollocation } from "./two-step/two-step-collocation.ts";

/** Every method. The picker lists each family in this order. */
export const CATALOGUE: readonly Method[] = [
  automatic,
  collocation,
  multistepCollocation,
  hpCollocation,
  hybridCollocation,
  continuousCollocation,
  hatFunctions,
  jacobiWavelets,
  iterativeCollocation,
  adaptiveCollocation,
  twoStepCollocation,
  diagonallyImplicit,
  multiprojection,
  productMultistep,
  optimalMultistep,
  generalizedMultistep,
  cordialQuadrature,
  blockByBlock,
  shooting,
  rungeKutta,
  theta,
  fastRungeKutta,
  fastCollocation,
];
