import { describe, expect, it } from "vitest";
import { CITATIONS } from "../../src/gallery/citations.ts";
import { bibtex } from "../../src/ui/export/bibtex.ts";
import { latexTable, latexText } from "../../src/ui/export/latex.ts";

describe("LaTeX", () => {
  it("sets counts in full, errors with a power of ten and orders with two decimals", () => {
    const rows = [
      ["Gauss", 8, 1.2345e-5, undefined],
      ["Gauss", 16384, 9.996e-7, 4],
      ["Radau", 32, Infinity, 3.987],
    ];
    expect(latexTable(["method", "N", "error", "order"], rows).split("\n").slice(1, 8)).toEqual([
      String.raw`\begin{tabular}{lrrr}`,
      String.raw`  \toprule`,
      String.raw`  method & N & error & order \\`,
      String.raw`  \midrule`,
      String.raw`  Gauss & $8$ & $1.23 \times 10^{-5}$ & -- \\`,
      String.raw`  Gauss & $16384$ & $1.00 \times 10^{-6}$ & $4.00$ \\`,
      String.raw`  Radau & $32$ & $\infty$ & $3.99$ \\`,
    ]);
  });

  it("sets a method's columns under one heading", () => {
    expect(latexTable(["steps", "Gauss: error", "Gauss: order"], []).split("\n").slice(3, 6)).toEqual([
      String.raw`  \multicolumn{1}{c}{} & \multicolumn{2}{c}{Gauss} \\`,
      String.raw`  \cmidrule(lr){2-3}`,
      String.raw`  steps & error & order \\`,
    ]);
  });

  it("keeps a user's text from becoming commands", () => {
    expect(latexText("\\input{a_b} 5% &\n\n^^5c")).toBe(
      String.raw`\textbackslash{}input\{a\_b\} 5\% \& \textasciicircum{}\textasciicircum{}5c`,
    );
  });

  it("names Greek letters and subscripts", () => {
    expect(latexText("λσω₂")).toBe(
      String.raw`\ensuremath{\lambda}\ensuremath{\sigma}\ensuremath{\omega}\ensuremath{{}_2}`,
    );
  });
});

describe("BibTeX", () => {
  it("gives an article once, with its proper names protected", () => {
    expect(bibtex(["013", "013"])).toBe(`@article{cao2003hybrid,
  author = {Cao, Y. and Herdman, T. and Xu, Y.},
  title = {A hybrid collocation method for {Volterra} integral equations with weakly singular kernels},
  journal = {SIAM Journal on Numerical Analysis},
  volume = {41},
  year = {2003},
  pages = {364--381},
}
`);
  });

  it("keeps a surname of two words whole, and writes accents as commands", () => {
    expect(bibtex(["011"])).toMatch(/^@phdthesis.*author = \{Del Prete, I\.\}.*Universit\{\\`a\}/s);
  });

  it("gives every paper its own key, in ASCII", () => {
    const all = bibtex(Object.keys(CITATIONS));
    expect(new Set(all.match(/(?<=^@\w+\{)\w+(?=,$)/gm)).size).toBe(Object.keys(CITATIONS).length);
    expect(all).toMatch(/^[\n -~]*$/);
  });
});
