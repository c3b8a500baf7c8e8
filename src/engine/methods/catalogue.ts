import type { Method } from "../contract/method.ts";
import { adaptiveCollocation } from "./adaptive-collocation/adaptive-collocation.ts";
import { automatic } from "./automatic/automatic.ts";
import { blockByBlock } from "./block-by-block/block-by-block.ts";
import { collocation } from "./collocation/collocation.ts";
import { continuousCollocation } from "./continuous-collocation.ts";
import { cordialQuadrature } from "./cordial-quadrature/cordial-quadrature.ts";
import { diagonallyImplicit } from "./diagonally-implicit.ts";
import { fastCollocation } from "./fast-collocation.ts";
import { fastRungeKutta } from "./fast-runge-kutta.ts";
import { generalizedMultistep } from "./generalized-multistep/generalized-multistep.ts";
import { hatFunctions } from "./hat-functions.ts";
import { hpCollocation } from "./hp-collocation/hp-collocation.ts";
import { hybridCollocation } from "./hybrid-collocation.ts";
import { iterativeCollocation } from "./iterative-collocation.ts";
import { jacobiWavelets } from "./jacobi-wavelets.ts";
import { multiprojection } from "./multiprojection/multiprojection.ts";
import { multistepCollocation } from "./multistep-collocation/multistep-collocation.ts";
import { optimalMultistep } from "./optimal-multistep/optimal-multistep.ts";
import { productMultistep } from "./product-multistep.ts";
import { rungeKutta } from "./runge-kutta.ts";
import { shooting } from "./shooting/shooting.ts";
import { theta } from "./theta.ts";
import { twoStepCollocation } from "./two-step-collocation/two-step-collocation.ts";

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
