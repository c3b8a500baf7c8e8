import type { ComponentType } from "react";
import type { ViewName } from "../../store/view-settings.ts";
import { lazyNamed } from "../controls/lazy-named.ts";

export const VIEWS: Record<ViewName, { title: string; View: ComponentType }> = {
  solution: { title: "Solution", View: lazyNamed("SolutionView", () => import("./solution/solution-view.tsx")) },
  steps: { title: "Steps", View: lazyNamed("StepsView", () => import("./steps/steps-view.tsx")) },
  error: { title: "Error", View: lazyNamed("ErrorView", () => import("./error/error-view.tsx")) },
  convergence: {
    title: "Convergence",
    View: lazyNamed("ConvergenceView", () => import("./convergence/convergence-view.tsx")),
  },
  cost: { title: "Cost", View: lazyNamed("CostView", () => import("./cost/cost-view.tsx")) },
  stability: { title: "Stability", View: lazyNamed("StabilityView", () => import("./stability/stability-view.tsx")) },
  kernel: { title: "Kernel", View: lazyNamed("KernelView", () => import("./kernel/kernel-view.tsx")) },
};
