import type { ReactElement } from "react";

export function CostView(): ReactElement {
  return <section aria-label="Cost" />;
}
