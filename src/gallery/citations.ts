/** The 23 papers. Each entry holds only what the paper's own text prints. */
export interface Citation {
  authors: string[];
  title: string;
  journal?: string;
  volume?: string;
  year?: number;
  pages?: string;
  doi?: string;
  /** What it is, where it is no journal article. */
  note?: string;
}

const cite = (authors: string, title: string, details: Omit<Citation, "authors" | "title"> = {}): Citation => ({
  authors: authors.split(", "),
  title,
  ...details,
});

export const CITATIONS: Record<string, Citation> = {
  "000": cite("C. J. Gladwin, L. E. Garey", "Multi-step methods for first kind singular Volterra integral equations", {
    journal: "Journal of Integral Equations and Applications",
    volume: "3",
    year: 1991,
    pages: "515-525",
  }),
  "001": cite("C. J. Gladwin", "On optimal integration methods for Volterra integral equations of the first kind", {
    journal: "Mathematics of Computation",
    volume: "39",
    year: 1982,
    pages: "511-518",
  }),
  "002": cite(
    "R. E. Shaw, L. E. Garey",
    "A shooting method for singular nonlinear second order Volterra integro-differential equations",
    {
      journal: "International Journal of Mathematics and Mathematical Sciences",
      volume: "20",
      year: 1997,
      pages: "589-598",
    },
  ),
  "003": cite(
    "K. Nedaiasl, R. Dehbozorgi, K. Maleknejad",
    "hp-version collocation method for a class of nonlinear Volterra integral equations of the first kind",
    { year: 2019, note: "Preprint" },
  ),
  "004": cite(
    "J. Zhao, T. Long, Y. Xu",
    "Multistep collocation methods for Volterra integral equations with weakly singular kernels",
    { journal: "East Asian Journal on Applied Mathematics", volume: "9", year: 2019, pages: "67-86" },
  ),
  "005": cite(
    "F. Shayanfard, H. Laeli Dastjerdi",
    "A multistep collocation method for approximate solution of Volterra integro-differential equations of the third kind",
    { journal: "Computational and Applied Mathematics", year: 2024 },
  ),
  "006": cite(
    "A. Davari",
    "A multi-interval continuous collocation method for Volterra integral equations of the third kind",
    { year: 2025, note: "Uncorrected proof" },
  ),
  "007": cite(
    "S. Nemati, P. M. Lima",
    "Numerical solution of a third-kind Volterra integral equation using an operational matrix technique",
    { year: 2018, pages: "3215-3220", note: "European Control Conference, Limassol" },
  ),
  "008": cite(
    "S. Nemati, P. M. Lima, D. F. M. Torres",
    "Numerical solution of a class of third-kind Volterra integral equations using Jacobi wavelets",
    { journal: "Numerical Algorithms", volume: "86", year: 2021, pages: "675-691" },
  ),
  "009": cite(
    "K. Kherchouche, A. Bellour, P. Lima",
    "Iterative collocation method for solving a class of nonlinear weakly singular Volterra integral equations",
  ),
  "010": cite(
    "H. Majidian",
    "Efficient quadrature rules for a class of cordial Volterra integral equations: a comparative study",
    { journal: "Bulletin of the Iranian Mathematical Society", volume: "43", year: 2017, pages: "1245-1258" },
  ),
  "011": cite("I. Del Prete", "Efficient numerical methods for Volterra integral equations of Hammerstein type", {
    note: "PhD thesis, Università di Napoli Federico II",
  }),
  "012": cite(
    "J. G. Blom, H. Brunner",
    "The numerical solution of nonlinear Volterra integral equations of the second kind by collocation and iterated collocation methods",
    { journal: "SIAM Journal on Scientific and Statistical Computing", volume: "8", year: 1987, pages: "806-830" },
  ),
  "013": cite(
    "Y. Cao, T. Herdman, Y. Xu",
    "A hybrid collocation method for Volterra integral equations with weakly singular kernels",
    { journal: "SIAM Journal on Numerical Analysis", volume: "41", year: 2003, pages: "364-381" },
  ),
  "014": cite(
    "H. Brunner, J.-P. Kauthen",
    "The numerical solution of two-dimensional Volterra integral equations by collocation and iterated collocation",
    { journal: "IMA Journal of Numerical Analysis", volume: "9", year: 1989, pages: "47-59" },
  ),
  "015": cite(
    "H. Beyrami, T. Lotfi",
    "On the local superconvergence of the fully discretized multiprojection method for weakly singular Volterra integral equations of the second kind",
    { journal: "Turkish Journal of Mathematics", volume: "42", year: 2018, pages: "1400-1423" },
  ),
  "016": cite(
    "H. Chen, L. Liu, J. Ma",
    "Analysis of generalized multistep collocation solutions for oscillatory Volterra integral equations",
    { journal: "Mathematics", volume: "8", year: 2020 },
  ),
  "017": cite(
    "S. O. Khaleel, P. Darania, S. Pishbin, S. Malek Bagomghaleh",
    "Multistep collocation technique implementation for a pantograph-type second-kind Volterra integral equation",
    { journal: "AIMS Mathematics", year: 2024 },
  ),
  "018": cite(
    "P. Darania, S. Pishbin",
    "On the numerical solutions for nonlinear Volterra-Fredholm integral equations",
    {
      journal: "Boletim da Sociedade Paranaense de Matemática",
      volume: "40",
      year: 2022,
      pages: "1-11",
      doi: "10.5269/bspm.42815",
    },
  ),
  "019": cite(
    "G. Capobianco, D. Conte, B. Paternoster",
    "Construction and implementation of two-step continuous methods for Volterra integral equations",
    { journal: "Applied Numerical Mathematics", volume: "119", year: 2017, pages: "239-247" },
  ),
  "020": cite(
    "D. Conte, R. D'Ambrosio, B. Paternoster",
    "Two-step diagonally-implicit collocation based methods for Volterra integral equations",
    { journal: "Applied Numerical Mathematics", volume: "62", year: 2012, pages: "1312-1324" },
  ),
  "021": cite(
    "B. H. Alrikabi",
    "Approximate solution of integral-algebraic equations of index-2 by numerical multi-step method",
    { journal: "Journal of Kufa for Mathematics and Computer", year: 2026, doi: "10.31642/JoKMC/2018/130105" },
  ),
  "022": cite(
    "R. Katani, S. Shahmorad",
    "A stable method for solving nonlinear Volterra integral equations with two constant delays",
    { year: 2021, note: "Accepted manuscript" },
  ),
};

/** "Gladwin and Garey (1991)" */
export function shortCitation({ authors, year }: Citation): string {
  const names = authors.map((author) => author.replace(/^.*\. |^\S+ /, ""));
  const who = names.length > 2 ? `${names[0]} et al.` : names.join(" and ");
  return year ? `${who} (${year})` : who;
}
