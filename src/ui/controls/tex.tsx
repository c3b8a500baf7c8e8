import { lazy, type ReactNode, Suspense } from "react";
import type { TexProps } from "./typeset.tsx";

const Source = ({ tex }: TexProps): ReactNode => <code>{tex}</code>;

const Typeset = lazy(() =>
  import("./typeset.tsx").then(
    (module) => ({ default: module.Typeset }),
    () => ({ default: Source }),
  ),
);

/** A typeset formula. KaTeX loads when the first one is shown; if it cannot, the TeX is shown as it is. */
export function Tex(props: TexProps): ReactNode {
  return (
    <Suspense>
      <Typeset {...props} />
    </Suspense>
  );
}

export const TexLines = ({ lines }: { lines?: string[] }): ReactNode =>
  lines?.map((tex, k) => <Tex key={k} tex={tex} display />);
