/** The fonts that an exported figure carries: STIX Two Text, and KaTeX's roman for the signs that it lacks. */
import greekItalic from "@fontsource/stix-two-text/files/stix-two-text-greek-400-italic.woff?inline";
import greek from "@fontsource/stix-two-text/files/stix-two-text-greek-400-normal.woff?inline";
import latinItalic from "@fontsource/stix-two-text/files/stix-two-text-latin-400-italic.woff?inline";
import latin from "@fontsource/stix-two-text/files/stix-two-text-latin-400-normal.woff?inline";
import signs from "katex/dist/fonts/KaTeX_Main-Regular.woff?inline";
import { lazy } from "../../engine/numerics/memoize.ts";
import { type TrueType, unpackWoff } from "./woff.ts";

export interface PrintFont extends TrueType {
  family: string;
  isItalic: boolean;
  /** A data URL. */
  address: string;
}

const SOURCES: [family: string, address: string, isItalic: boolean][] = [
  ["STIXTwoText-Latin", latin, false],
  ["STIXTwoText-Latin", latinItalic, true],
  ["STIXTwoText-Greek", greek, false],
  ["STIXTwoText-Greek", greekItalic, true],
  ["KaTeXMain-Signs", signs, false],
];

/** A program that ignores embedded fonts takes the next that it has. */
export const PRINT_FAMILY = [...new Set(SOURCES.map(([family]) => family)), "'STIX Two Text'", "serif"].join(", ");

/** It also gives them to the document, in which the figure's labels are measured. */
export const loadFonts = lazy((): Promise<PrintFont[]> =>
  Promise.all(
    SOURCES.map(async ([family, address, isItalic]) => {
      const woff = Uint8Array.from(atob(address.slice(address.indexOf(",") + 1)), (letter) => letter.charCodeAt(0));
      document.fonts.add(await new FontFace(family, woff, { style: isItalic ? "italic" : "normal" }).load());
      return { ...unpackWoff(woff), family, isItalic, address };
    }),
  ),
);

export function fontFor(fonts: PrintFont[], letter: string, isItalic: boolean): PrintFont {
  const having = fonts.filter((font) => font.glyphOf(letter.codePointAt(0)!) > 0);
  return having.find((font) => font.isItalic === isItalic) ?? having[0] ?? fonts[0];
}
