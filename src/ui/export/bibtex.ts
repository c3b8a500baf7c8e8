import { CITATIONS, type Citation } from "../../gallery/citations.ts";
import { latexText } from "./latex.ts";

const ACCENTS: Record<string, string> = { "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0308": '"' };

/** BibTeX proper reads ASCII only. */
function bibText(text: string): string {
  return latexText(text)
    .normalize("NFD")
    .replace(/(\w)([\u0300-\u0303\u0308])/g, (_, letter: string, mark: string) => `{\\${ACCENTS[mark]}${letter}}`);
}

/** "H. Laeli Dastjerdi" has a surname of two words, which BibTeX sees only if it comes first. */
function splitName(name: string): { surname: string; initials: string } {
  const words = name.split(" ");
  const isInitial = (word: string): boolean => word.endsWith(".");
  return { surname: words.filter((word) => !isInitial(word)).join(" "), initials: words.filter(isInitial).join(" ") };
}

function keyOf({ authors, year, title }: Citation): string {
  const word = title.split(" ").find((candidate) => !/^(an?|on|the)$/i.test(candidate));
  return `${splitName(authors[0]).surname}${year ?? ""}${word}`.normalize("NFD").replace(/\W/g, "").toLowerCase();
}

/** Styles put titles in lower case, except what stands in braces. */
const protectNames = (title: string): string => title.replace(/(?<!^)\b[A-Z]\w*/g, "{$&}");

function entry(citation: Citation): string {
  const { authors, title, journal, volume, year, pages, doi, note } = citation;
  const school = /^PhD thesis, (.*)/.exec(note ?? "")?.[1];
  const names = authors.map(splitName).map(({ surname, initials }) => bibText(`${surname}, ${initials}`));
  const fields = {
    author: names.join(" and "),
    title: protectNames(bibText(title)),
    journal: journal && bibText(journal),
    school: school && bibText(school),
    volume,
    year,
    pages: pages?.replace("-", "--"),
    doi,
    note: note && !school ? bibText(note) : undefined,
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? [`  ${name} = {${value}},\n`] : []));
  return `@${journal ? "article" : school ? "phdthesis" : "misc"}{${keyOf(citation)},\n${lines.join("")}}\n`;
}

/** One entry for each of the papers, given by id, however often it is named. */
export function bibtex(papers: string[]): string {
  return [...new Set(papers)].map((id) => entry(CITATIONS[id])).join("\n");
}
