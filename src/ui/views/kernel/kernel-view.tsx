import type { ReactNode } from "react";

export function KernelView(): ReactNode {
  return null;
}
