import type { ReactNode } from "react";
import { Tex } from "../controls/tex.tsx";
import { useReading } from "./use-reading.ts";

/** A name of the problem as the typeset equation shows it. */
export function NameSymbol({ name }: { name: string }): ReactNode {
  const tex = useReading().data?.symbols.get(name);
  return tex ? <Tex tex={tex} /> : <i>{name}</i>;
}
