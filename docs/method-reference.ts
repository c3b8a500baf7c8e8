/** The text of methods.md, from the catalogue. The notes at its end are kept as they stand. */
import { readFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { FAMILIES, type MethodDescription, type OptionDescription } from "../src/engine/contract/description.ts";
import { formInWords } from "../src/engine/contract/options.ts";
import { describeMethods } from "../src/engine/planning/plan.ts";
import { CITATIONS } from "../src/gallery/citations.ts";

export const REFERENCE = new URL("methods.md", import.meta.url);
const END_OF_CATALOGUE = "<!-- `npm run docs` rewrites everything above this line. -->";

const cell = (text: string): string => text.replaceAll("|", "\\|");

function optionRow({ name, forms, help, default: fallback }: OptionDescription): string {
  const shown = fallback === undefined ? "" : `\`${JSON.stringify(fallback)}\``;
  return `| \`${name}\` | ${cell(forms.map(formInWords).join(", or "))} | ${shown} | ${cell(help)} |`;
}

function section({ id, name, idea, formula, orderInWords, papers, options }: MethodDescription): string {
  const sources = papers.map((paper) => `- ${CITATIONS[paper].authors.join(", ")}, _${CITATIONS[paper].title}_`);
  return [
    `### ${name}: \`${id}\``,
    idea,
    `\`\`\`math\n${formula}\n\`\`\``,
    `Order: ${orderInWords}`,
    ["| Option | Values | Default | Meaning |", "| - | - | - | - |", ...options.map(optionRow)].join("\n"),
    sources.join("\n"),
  ].join("\n\n");
}

export async function methodReference(): Promise<string> {
  const methods = describeMethods();
  const families = FAMILIES.flatMap((family) => [
    `## ${family}`,
    ...methods.filter((method) => method.family === family).map(section),
  ]);
  const introduction =
    "An option with no default shown may be left out, or takes its default from other options. Notes on [expected orders](#the-expected-order-of-collocation) and [step control](#methods-that-choose-their-own-steps) follow the catalogue.";
  const kept = readFileSync(REFERENCE, "utf8");
  const text = ["# Methods", introduction, ...families, kept.slice(kept.indexOf(END_OF_CATALOGUE))].join("\n\n");
  return format(text, { ...(await resolveConfig(REFERENCE)), parser: "markdown" });
}
