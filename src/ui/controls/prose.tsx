import type { ReactNode } from "react";
import { Tex } from "./tex.tsx";

/** A sentence with TeX between dollar signs. */
export const Prose = ({ text }: { text: string }): ReactNode =>
  text.split("$").map((piece, k) => (k % 2 === 1 ? <Tex key={k} tex={piece} /> : piece));
