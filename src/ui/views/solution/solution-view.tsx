import type { ReactElement } from "react";

export function SolutionView(): ReactElement {
  return <section aria-label="Solution" />;
}
