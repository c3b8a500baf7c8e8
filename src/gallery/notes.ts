/** Why a published figure and its recomputation differ, or what had to be assumed to make them agree. */
import type { PublishedFigure } from "./case-types.ts";

interface Note {
  /** Matches the figure's `source`. */
  source: RegExp;
  /** Where given, the note is only for figures with this verdict. */
  verdict?: PublishedFigure["verdict"];
  text: string;
}

const note = (source: RegExp, text: string, verdict?: PublishedFigure["verdict"]): Note => ({ source, text, verdict });
const differs = (source: RegExp, text: string): Note => note(source, text, "differs");

const PLOT_ONLY = "The paper shows a plot here and prints no figures, so the run is compared with the check alone.";

/** A figure takes the first of its paper's notes that fits. */
export const NOTES: Record<string, Note[]> = {
  "001": [
    differs(
      /t = 1$/,
      "Recomputed from the starting values that the paper states. Early errors carry a decaying oscillation that depends on the start, so a different start could account for the gap; the later rows of this column agree.",
    ),
  ],
  "002": [
    differs(
      /t = 1$/,
      "The boundary condition fixes y(1), so a converged run has only rounding error here. The published figure is consistent with an iteration stopped at the paper's tolerance of h⁴.",
    ),
    differs(
      /./,
      "Recomputed with two segments (the paper gives no number) and iterated to convergence. The paper stops at a tolerance of h⁴, which is above all of its entries, and what that leaves over could account for the gap.",
    ),
  ],
  "003": [
    note(
      /Table 1, read/,
      "The table is headed as a maximum error, yet its figures match the recomputed error at t = 0 to four digits, until rounding sets in.",
    ),
    note(
      /Table 1, as labelled/,
      "Recomputed as the maximum over the interval, the error is larger and has order 3. The published figures match the error at t = 0 instead.",
    ),
    note(
      /Table 2, with/,
      "Each published figure is set beside a run with half the steps printed in its row. Read so, the column agrees.",
    ),
    note(
      /Table 2, as labelled/,
      "Recomputed with the steps as printed, the errors are smaller. Each published figure matches the run with half as many steps, so the column appears to have slipped by a row.",
    ),
    differs(
      /Table 3/,
      "The method represents this solution exactly, so both columns hold rounding errors, which no two programs share.",
    ),
  ],
  "004": [
    note(
      /smoothed increment/,
      "This is a variant, not the paper's scheme: the polynomial in the smoothed variable also serves the current step. It is shown for comparison, and its errors are smaller than the published ones.",
    ),
    note(
      /Table 2/,
      "Recomputed from the scheme as printed, with accurate integrals: the order is near 5.5, against the published 4.5, and coarse meshes give much larger errors. The paper's own quadrature rules did not close the gap, and we do not know its cause.",
    ),
    note(
      /Table 3/,
      "Recomputed from the scheme as printed, the order is near 5.7 and the errors are far larger than published; we do not know why. The rows for 4 and 8 steps are left out, since their stage equations had no root near the solution.",
    ),
  ],
  "005": [
    note(
      /Table 1, c = 1\/sqrt\(2\)/,
      "The starting values come from one-step collocation, and their error is most of what this table shows.",
    ),
  ],
  "006": [
    note(
      /Table 1, present/,
      "The maximum here includes t = 1, where the error is largest. Leaving that point out gives the published digits.",
    ),
    note(
      /Table 1, classical/,
      "The paper quotes this column from earlier work without its mesh. The grading was inferred from the figures.",
    ),
    note(
      /Table 2/,
      "The method represents y = t exactly, so the table shows the rounding of the arithmetic used. Here that is double precision.",
    ),
  ],
  "007": [
    note(
      /classical/,
      "The paper quotes this column from earlier work without its mesh. The grading was inferred from the figures.",
    ),
  ],
  "009": [
    differs(
      /./,
      "The recomputed errors follow the method's order, while the published ones level off. They look limited by arithmetic of about ten digits, though the paper does not say what it used.",
    ),
  ],
  "010": [
    note(
      /3\.3, first/,
      "The paper does not print its grading. Eight gradings from 1 to 100 were tried, and none came near the published figure with 8 panels; with grading 100 it takes some hundreds of panels.",
    ),
    note(
      /3\.3, second/,
      "Recomputed at the stated t = 1.55, with the grading that fits the paper's tables. The same run gives 1.25 × 10⁻¹⁰ at t = 1, so the published figure may have been taken there.",
    ),
    note(
      /3\.1/,
      "The grading is not printed and was found by trial. The figure is matched with μ = 0.5, although the substitution described in that section leads to μ = 0.8.",
    ),
    note(/./, "The paper does not print its grading. The one used here was inferred from its figures."),
  ],
  "011": [
    differs(
      /4\.1, L3/,
      "Published as 7.65 correct digits and recomputed as 7.52. The thesis uses its contour sum at a lag of zero for these points, which may explain it.",
    ),
    differs(
      /4\.3, L/,
      "With a point at the start of the step, the thesis uses its contour sum at a lag of zero, where it does not converge for this kernel; its errors fall at about order 0.5. Recomputed with the newest step summed directly, they fall at order 1.5.",
    ),
    differs(
      /4\.3/,
      "The thesis measures against 1.6508715078, and recomputation gives 1.6508715002 for the true value. At this accuracy that difference shows, and it accounts for much of the gap.",
    ),
    differs(
      /5\.2, E3/,
      "Published as 7.35 correct digits and recomputed as 7.55. The coarser entries agree, so this may be a misprint.",
    ),
    differs(
      /5\.2, G3/,
      "Published as 9.26 correct digits and recomputed as 9.88. The entries beside it agree, so this may be a misprint.",
    ),
    differs(
      /5\.2, R3/,
      "Published as 8.33 and 11.41 correct digits, and recomputed as 8.19 and 11.6. The column's other entries agree, and we found no cause.",
    ),
  ],
  "012": [
    note(
      /^Theorem/,
      "The paper proves this order and prints no errors for fixed steps, so the run is compared with the check alone.",
    ),
    differs(
      /5\.[12], problem 5, G.*G8/,
      "With 8 points the published errors stay near 5 × 10⁻¹⁰ at both tolerances, perhaps the accuracy of the original program's iteration. The controller's constants also had to be inferred.",
    ),
    differs(
      /5\.2/,
      "The paper does not print the threshold of its test for polynomial solutions, and the restart here differs from the original's, so the meshes need not match.",
    ),
    differs(
      /5\.3, problem 2/,
      "The tolerance is relaxed during this run, and the paper does not print the rules that choose the steps afterwards.",
    ),
    differs(/5\.5/, "The solution jumps, and the error depends on just where in a step the jump falls."),
    differs(
      /./,
      "The error at the end point depends strongly on the last steps, and the paper does not print the rule that chose them. The step counts are the fairer comparison.",
    ),
  ],
  "013": [
    note(
      /5\.1/,
      "The paper does not name its collocation points, which set the size of the error; Gauss points are used here. The order and the meshes agree. Steps are counted before the first cells are merged.",
    ),
    note(
      /5\.2/,
      "Recomputed with Gauss points, as the paper names none. The errors fall at order 3, as the table's own column of orders says, while its printed errors fall at about 2.5.",
    ),
  ],
  "014": [
    differs(
      /./,
      "The first row has the published digits at a tenth of the size, and the other rows agree, which points to a misprinted exponent.",
    ),
  ],
  "015": [
    note(
      /accurate integrals/,
      "A variant, not the paper's scheme: with accurate integrals the error is 30 to 50 times smaller, so the published column mostly reflects its quadrature.",
    ),
    note(
      /MP/,
      "The error has a sharp peak just after a mesh point, and the recomputation measures its tip. The published figures are of the size found a little way from it, so they may come from sampling that passed it by.",
      "order-only",
    ),
    note(
      /OC, alpha = 0\.8/,
      "The largest error is at t = 0, and the published figures fit sampling that starts just after it. The entry for 64 steps repeats the one for 32, though the printed orders imply 0.3515.",
    ),
    differs(
      /OC/,
      "The largest error is at t = 0, which the recomputation includes. The published figures fit sampling that starts at t = 2 × 10⁻⁸, where this solution has already risen to 0.17.",
    ),
  ],
  "016": [note(/Figure 4/, `${PLOT_ONLY} From ω = 150 on, the error falls like 1/ω, as the paper says.`)],
  "017": [
    note(
      /Table 5, multistep/,
      "Recomputed with q = 0.5, which gives the published digits; the caption's q = 0.2 does not. The last rows are beyond double precision.",
    ),
  ],
  "019": [
    note(/variable steps/, `${PLOT_ONLY} The controller's constants are not printed, and are our choice.`),
    note(/./, PLOT_ONLY),
  ],
  "020": [
    note(
      /./,
      "The paper states this order without errors or a full set of coefficients, so this member of the family is our choice.",
      "order-only",
    ),
  ],
  "022": [
    note(
      /Table 1, t = 1$/,
      "The two finer published entries are about six times smaller than recomputed, and than order 6 would give from the first.",
    ),
    note(
      /Table 1, t = 3$/,
      "Recomputation in extended precision gives 1.5 × 10⁻¹⁵ where the table has 1.5 × 10⁻¹⁶, which suggests a misprinted exponent.",
    ),
    differs(
      /t = 4/,
      "The first row is recomputed as 5.5 × 10⁻¹² against the published 9.5 × 10⁻¹². The finer rows agree in extended precision, so this may be a misprint.",
    ),
    note(
      /Table 2/,
      "The check used extended precision and μ = +1.2, which gives the published digits; the text's μ = −1.2 does not. In double precision these rows are rounding error.",
    ),
  ],
};

export function noteOn({ example, source, verdict }: PublishedFigure): string | undefined {
  const [paper] = example.split("-");
  return NOTES[paper]?.find((each) => each.source.test(source) && (each.verdict ?? verdict) === verdict)?.text;
}
