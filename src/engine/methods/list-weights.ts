import type { Method } from "./method.ts";
import { optimalMultistep } from "./multistep/optimal-multistep.ts";
import { productMultistep } from "./multistep/product-multistep.ts";

export const WEIGHTS: Method[] = [productMultistep, optimalMultistep];
