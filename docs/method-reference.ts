/** The text of methods.md, from the catalogue. */
import { format, resolveConfig } from "prettier";
import { FAMILIES, type MethodDescription, type OptionDescription } from "../src/engine/contract/description.ts";
import { formInWords } from "../src/engine/contract/options.ts";
import { describeMethods } from "../src/engine/planning/plan.ts";
import { CITATIONS } from "../src/gallery/citations.ts";

export const REFERENCE = new URL("methods.md", import.meta.url);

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
    "`npm run docs` writes this page from the catalogue. An option with no default shown may be left out, or takes its default from other options. [Orders](orders.md) gives the rules behind the expected orders.";
  const text = ["# Methods", introduction, ...families].join("\n\n");
  return format(text, { ...(await resolveConfig(REFERENCE)), parser: "markdown" });
}
