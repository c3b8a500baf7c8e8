import type { ReactElement } from "react";

export function ConvergenceView(): ReactElement {
  return <section aria-label="Convergence" />;
}
