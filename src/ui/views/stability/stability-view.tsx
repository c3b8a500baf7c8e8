import type { ReactNode } from "react";

export function StabilityView(): ReactNode {
  return null;
}
