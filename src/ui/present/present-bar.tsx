import type { ReactNode } from "react";

export function PresentBar(): ReactNode {
  return null;
}
