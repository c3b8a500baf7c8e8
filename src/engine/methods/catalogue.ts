import type { Method } from "../contract/method.ts";
import { adaptiveCollocation } from "./adaptive-collocation/adaptive-collocation.ts";
import { automatic } from "./automatic/automatic.ts";
import { blockByBlock } from "./block-by-block/block-by-block.ts";
import { collocation } from "./collocation/collocation.ts";
import { continuousCollocation } from "./continuous-collocation.ts";
import { convolutionQuadrature } from "./convolution-quadrature/convolution-quadrature.ts";
import { cordialQuadrature } from "./cordial-quadrature/cordial-quadrature.ts";
import { diagonallyImplicit } from "./diagonally-implicit.ts";
import { directQuadrature } from "./direct-quadrature/direct-quadrature.ts";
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
import { picard } from "./picard.ts";
import { productIntegration } from "./product-integration/product-integration.ts";
import { productMultistep } from "./product-multistep.ts";
import { rungeKutta } from "./runge-kutta.ts";
import { shooting } from "./shooting/shooting.ts";
import { spectralCollocation } from "./spectral-collocation.ts";
import { theta } from "./theta.ts";
import { twoStepCollocation } from "./two-step-collocation/two-step-collocation.ts";

/** Every method. The picker lists each family in this order. */
export const CATALOGUE: readonly Method[] = [
  automatic,
  directQuadrature,
  productIntegration,
  convolutionQuadrature,
  spectralCollocation,
  picard,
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
