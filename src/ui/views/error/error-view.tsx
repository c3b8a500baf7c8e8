import type { ReactElement } from "react";

export function ErrorView(): ReactElement {
  return <section aria-label="Error" />;
}
