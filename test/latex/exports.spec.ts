/** Each test leaves its compiled paper.pdf under test-results/latex, to be looked at. */
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Study } from "../../src/engine/format.ts";
import { CITATIONS } from "../../src/gallery/citations.ts";
import { DELAYED_LOGISTIC, FRACTIONAL_SECTOR } from "../../src/gallery/thresholds.ts";
import { bibtex } from "../../src/ui/export/bibtex.ts";
import { downloaded, press } from "../browser/share-support.ts";
import { expect, openStudy, settled, showView, test } from "../browser/support.ts";

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,booktabs,pgfplots}`;

const run = (program: string, ...args: string[]): string =>
  execFileSync(program, args, { cwd: test.info().outputDir, encoding: "utf8", stdio: "pipe" });

let files = 0;
function save(ending: string, content: string | Buffer): string {
  const name = `part${files++}.${ending}`;
  mkdirSync(test.info().outputDir, { recursive: true });
  writeFileSync(test.info().outputPath(name), content);
  return name;
}

/** Returns the text of the compiled pages. */
function compile(parts: string[], { bibliography = false } = {}): string {
  writeFileSync(
    test.info().outputPath("paper.tex"),
    [PREAMBLE, "\\begin{document}", ...parts, "\\end{document}"].join("\n\n"),
  );
  const latex = (): void => {
    try {
      run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper");
    } catch (error) {
      throw new Error((error as { stdout?: string }).stdout?.slice(-1500), { cause: error });
    }
  };
  latex();
  if (bibliography) {
    run("bibtex", "paper");
    latex();
  }
  expect(readFileSync(test.info().outputPath("paper.log"), "latin1")).not.toMatch(
    /Missing character|pgfplots Warning: (?!running)/,
  );
  return run("pdftotext", "paper.pdf", "-");
}

/** The present view's main plot as pgfplots and as PDF, and each of its tables that is short enough to print. */
async function exportsOf(page: Page, { mono = false, tables = true } = {}): Promise<string[]> {
  await settled(page);
  await press(page, "Export");
  await page.getByLabel("Black and white").setChecked(mono);
  const named = async (format: string): Promise<string[]> =>
    page
      .getByRole("button", { name: new RegExp(` as ${format}$`) })
      .evaluateAll((buttons) => buttons.map((button) => button.ariaLabel!));
  await expect(page.getByRole("button", { name: / as PDF$/ }).first()).toBeVisible();
  const parts = [];
  for (const name of await named("pgfplots")) {
    const pdf = save("pdf", await downloaded(page, name.replace(/pgfplots$/, "PDF")));
    const fonts = run("pdffonts", pdf).trim().split("\n").slice(2);
    expect(fonts.length, name).toBeGreaterThan(0);
    for (const font of fonts) expect(font).toMatch(/^(STIX|KaTeX).* yes +no +yes/);
    parts.push(
      `\\noindent\\input{${save("tex", await downloaded(page, name))}}`,
      `\\noindent\\includegraphics{${pdf}}`,
    );
  }
  for (const name of tables ? await named("LaTeX") : []) {
    await press(page, name);
    const text = page.getByRole("textbox", { name: name.replace(/ as LaTeX$/, " in LaTeX"), exact: true });
    await expect(page.getByText("Working…")).toHaveCount(0);
    if (await text.isVisible()) parts.push(await text.inputValue());
  }
  if (tables) parts.push(await page.getByRole("textbox", { name: "The equation in LaTeX" }).inputValue());
  await press(page, "Close");
  return parts;
}

const TRAPEZOID = { id: "direct-quadrature", rule: "trapezoid", steps: 12 };
const RINGING: Study = {
  format: 1,
  problem: {
    equations: ["phi(t) = 1 + lambda * integral((1 - exp(-2*(t-s))) * phi(s), s, 0, t)"],
    domain: { t: [0, 6] },
    parameters: { lambda: -4 },
  },
  methods: [TRAPEZOID, { id: "collocation", points: [0.25, 1], steps: 12 }],
};

test("the figures, the tables and the worked solution of every view compile", async ({ page }) => {
  await openStudy(page, RINGING);
  const parts = [];
  for (const title of await page.getByRole("tab").allTextContents()) {
    await showView(page, title);
    parts.push(`\\clearpage\\section*{${title}}`, ...(await exportsOf(page)));
  }
  const text = compile(parts);
  expect(text.match(/Trapezoidal rule/g)!.length).toBeGreaterThan(10);
  expect(text).toContain("your equation (hatched)");
});

test("maps, families of regions, systems and black and white compile", async ({ page }) => {
  const pinned = [1, 2, 3].map((order) => ({
    label: `BDF ${order} & 100%_#$`,
    method: { id: "convolution-quadrature", order },
    test: { id: "basic" },
  }));
  const studies: [Partial<Study>, mono?: boolean][] = [
    [{ view: { tab: "kernel", kernel: { show: "plane" } } }],
    [{ view: { tab: "stability", stability: { pinned } } }, true],
    [{ problem: FRACTIONAL_SECTOR.problem, methods: [{ id: "automatic" }] }, true],
    [
      {
        problem: DELAYED_LOGISTIC.problem,
        methods: [{ ...TRAPEZOID, steps: 40 }],
        view: { tab: "stability", stability: { show: "equation" } },
      },
      true,
    ],
  ];
  const parts = [];
  for (const [study, mono] of studies) {
    await page.goto("about:blank");
    await openStudy(page, { ...RINGING, ...study });
    await expect(page.locator(".plot-canvas .main-svg").first()).toBeVisible();
    parts.push("\\clearpage", ...(await exportsOf(page, { mono, tables: false })));
  }
  expect(compile(parts).match(/BDF 3 & 100%/g)).toHaveLength(2);
});

test("BibTeX sets the entry of every paper", () => {
  const entries = save("bib", bibtex(Object.keys(CITATIONS)));
  const text = compile([`\\nocite{*}\\bibliographystyle{plain}\\bibliography{${entries}}`], { bibliography: true });
  expect(text.match(/\[\d+\] /g)).toHaveLength(Object.keys(CITATIONS).length);
});
