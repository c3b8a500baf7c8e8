import { cordialQuadrature } from "./cordial/cordial-quadrature.ts";
import { blockByBlock } from "./delays/block-by-block.ts";
import { shooting } from "./delays/shooting.ts";
import type { Method } from "./method.ts";
import { generalizedMultistep } from "./multistep/generalized-multistep.ts";
import { optimalMultistep } from "./multistep/optimal-multistep.ts";
import { productMultistep } from "./multistep/product-multistep.ts";

export const WEIGHTS: Method[] = [
  productMultistep,
  optimalMultistep,
  generalizedMultistep,
  cordialQuadrature,
  blockByBlock,
  shooting,
];
