/** The methods that a worker has loaded. In the built site this stands in for the engine's catalogue, so that the first plot waits for no others. */
import type { Method } from "../engine/contract/method.ts";
import type { MethodInput } from "../engine/format.ts";
import { automatic } from "../engine/methods/automatic/automatic.ts";
import { collocation } from "../engine/methods/collocation/collocation.ts";
import { directQuadrature } from "../engine/methods/direct-quadrature/direct-quadrature.ts";
import { productIntegration } from "../engine/methods/product-integration/product-integration.ts";

/** Those of the opening study, and those that are offered where one of them declines. */
export let CATALOGUE: readonly Method[] = [automatic, directQuadrature, productIntegration, collocation];

/** Loads the whole catalogue, unless the methods that are wanted are known and are here already. */
export async function loadMethods(wanted?: MethodInput[]): Promise<void> {
  if (wanted?.every((method) => CATALOGUE.some(({ id }) => id === method?.id))) return;
  ({ CATALOGUE } = await import("../engine/methods/catalogue.ts"));
}
