import katex from "katex";
import "katex/dist/katex.min.css";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { withBracketsUnbroken } from "./line-breaks.ts";

export interface TexProps {
  tex: string;
  /** On a line of its own, with large integrals and fractions. */
  display?: boolean;
}

/** Formulas may come from a stranger's link: they get no links or markup, and bounded size and expansion. */
const GUARDS = { trust: false, strict: "ignore", throwOnError: false, maxSize: 20, maxExpand: 1000 } as const;

export function Typeset({ tex, display = false }: TexProps): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const target = element.current!;
    try {
      // In its own display mode KaTeX never breaks a long line.
      katex.render(display ? `\\displaystyle ${withBracketsUnbroken(tex)}` : tex, target, GUARDS);
    } catch {
      // KaTeX overflows its stack on a formula that is nested deeply enough.
      target.textContent = tex;
    }
    if (!display) return;
    // A formula that has to scroll must be reachable by keyboard.
    const observer = new ResizeObserver(() => {
      if (target.scrollWidth > target.clientWidth && !target.closest("button, a")) target.tabIndex = 0;
      else target.removeAttribute("tabindex");
    });
    observer.observe(target);
    return () => observer.disconnect();
  }, [tex, display]);
  return <span ref={element} className={display ? "tex tex-display" : "tex"} />;
}
