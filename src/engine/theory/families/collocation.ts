/** What follows from its points for any collocation method whose polynomials pass through `back` mesh values. */
import type { Method } from "../../contract/method.ts";
import type { Options } from "../../contract/options.ts";
import { abscissae, settlePoints } from "../../contract/points.ts";
import { collocationWarnings } from "../applicability/collocation-warnings.ts";
import { collocationOrder } from "../orders/collocation.ts";
import { type CommonOptions, discretisationOf } from "../orders/discretisation.ts";

export const collocationTheory = (
  id: string,
  back = 0,
): Pick<Method<Options, CommonOptions>, "abscissae" | "preRunWarnings" | "order"> & {
  settle: typeof settlePoints;
} => ({
  settle: settlePoints,
  abscissae,
  preRunWarnings: (problem, options) => collocationWarnings(problem, discretisationOf(id, options, back)),
  order: (problem, options, query) => collocationOrder(problem, discretisationOf(id, options, back), query),
});
