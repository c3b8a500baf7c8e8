/** What each paper adds to the subject. Orders are those seen in recomputation; `caveat` says where a paper's differ. */
export interface Contribution {
  topic: string;
  summary: string;
  caveat?: string;
}

export const CONTRIBUTIONS: Record<string, Contribution> = {
  "000": {
    topic: "Multistep rules for Abel equations",
    summary:
      "Carries multistep quadrature over to first-kind equations with a weakly singular kernel. The singular factor is integrated exactly against local interpolants, and a spare weight in the newest cell can be tuned for stability.",
    caveat:
      "The paper's root condition does not decide convergence. The rule of order 3 fails it at α = 0.4 and converges in recomputation; another passes it at α = 0.1 and diverges. Stability uses the zeros of the whole sequence of weights instead.",
  },
  "001": {
    topic: "Multistep rules with the most damping",
    summary:
      "Ordinary quadrature rules above order 2 diverge on first-kind equations. Adding past values leaves some weights free, and the paper chooses them to pull the roots of the error's recurrence as far inside the unit circle as they will go.",
    caveat: "Optimal here means best damped. At order 2 the optimal rule's error is 1.7 times the trapezoidal rule's.",
  },
  "002": {
    topic: "Shooting for boundary value problems",
    summary:
      "Solves nonlinear second-order integro-differential equations that have a value prescribed at each end. It marches across several segments by a fourth-order rule, treats the singular kernel by product integration, and corrects the segments' starting data until the pieces join.",
  },
  "003": {
    topic: "hp collocation, nonlinear first kind",
    summary:
      "Collocates a nonlinear first-kind equation at Gauss points, with a degree that may change from step to step. Raising the degree gives exponential convergence on analytic solutions, and the pieces need not join, so a solution may jump.",
    caveat:
      "The paper states order m for m points. Recomputed, the maximum error has order m when m is odd, and m − 1 when m is even.",
  },
  "004": {
    topic: "Smoothing a singular solution",
    summary:
      "A weakly singular kernel gives the solution a fractional power at the start. The paper removes it with the substitution t = vᵈ and then applies multistep collocation in the new variable.",
    caveat:
      "Its tables did not come out of the scheme as we read it. A variant with one polynomial in the new variable throughout is more accurate than the published rows, and is the default here. Both are shown below.",
  },
  "005": {
    topic: "Third-kind integro-differential equations",
    summary:
      "Applies multistep collocation where the derivative carries a factor tᵝ that vanishes at the start. Reusing r past values raises the order without adding unknowns to a step.",
    caveat:
      "Theorem 3.1 states order m + r. Recomputation gives m + r − 1 for general points, as does the paper's own conclusion.",
  },
  "006": {
    topic: "Continuous collocation, third kind",
    summary:
      "Makes the collocation polynomials join at the mesh points. That gains one degree over classical collocation with the same number of unknowns, and is tried on third-kind equations.",
    caveat:
      "The tables show a fixed algebraic order, and we found no sign of the spectral convergence that the text mentions.",
  },
  "007": {
    topic: "Cubic hat functions, third kind",
    summary:
      "Expands the solution of a third-kind equation in continuous piecewise cubics on equally spaced nodes. The singular factor is integrated exactly against them, which leaves a small linear system for every three nodes.",
    caveat:
      "The paper's starting value suits solutions that vanish at t = 0, as both of its examples do. Here it is taken from the equation's limit, so that other problems converge too.",
  },
  "008": {
    topic: "Jacobi wavelets, third kind",
    summary:
      "Collocates a third-kind equation in Jacobi polynomials on equal subintervals, with Gauss-Jacobi rules for the singular integrals. Nothing is evaluated at t = 0, where the equation degenerates.",
    caveat:
      "The tables come out with one weight over the whole interval, not with the weight on each subinterval that the text defines. The weight changes with ν and γ, so different columns are in different norms.",
  },
  "009": {
    topic: "Iterative collocation, cordial equations",
    summary:
      "Treats nonlinear equations with the cordial kernel s^(μ−1)/t^μ by collocation, and replaces each step's nonlinear solve with a fixed number of substitutions. Its error bound has one term for the mesh and one for the iteration.",
  },
  "010": {
    topic: "Graded quadrature, cordial equations",
    summary:
      "A linear cordial equation from heat conduction can have a whole family of solutions, and just one of them is smooth. The paper writes that one as an integral and evaluates it by Gauss rules on graded panels, so any point can be had without marching to it.",
  },
  "011": {
    topic: "Fast methods for convolutions",
    summary:
      "A thesis on convolution equations whose kernel has a known Laplace transform. Contour integrals compress the past, which brings collocation and Runge-Kutta methods from N² to N log N operations at the same order. It also studies their stability, and which methods keep an epidemic's periodic behaviour.",
    caveat:
      "The contour sum converges slowly at a lag of zero, so here the newest step is summed directly. That changes the results for methods with a point at the start of the step.",
  },
  "012": {
    topic: "Collocation with step size control",
    summary:
      "Turns collocation into a solver that meets a tolerance. Putting a Gauss collocation solution back into the equation doubles its order at the mesh points, and the difference between the two estimates the error and steers the step.",
    caveat:
      "The controller's constants are not printed and were inferred from Table 5.1. Step counts therefore agree more closely than the errors at the end point do.",
  },
  "013": {
    topic: "Hybrid collocation, singular kernels",
    summary:
      "Puts the solution's own fractional powers into the basis of the first step, and uses ordinary polynomials on a graded mesh after it. The order is that of full grading, without its tiny first steps.",
  },
  "014": {
    topic: "Collocation in two dimensions",
    summary:
      "Analyses collocation for equations with a double integral over a growing rectangle. As in one variable, iterating the Gauss solution once doubles its order at the mesh points.",
    caveat:
      "Table 4.1 falls like h³ where the theory gives h². The leading error term is a multiple of the solution's Laplacian, which is zero in this example; with a = 2 the order is 2.",
  },
  "015": {
    topic: "Multiprojection, singular kernels",
    summary:
      "Collocation projects the integral operator on both sides. Multiprojection discards only the part that both projections miss, which doubles the order on a uniform mesh when the kernel is weakly singular.",
    caveat:
      "Theorem 4.4 states order m + 1 − α at the collocation points of a uniform mesh. On the first example with m = 2, recomputation gives 1.4 against that 2.5.",
  },
  "016": {
    topic: "Oscillatory kernels",
    summary:
      "Interpolates the solution through mesh values on both sides of each step, and solves for all of them at once. The oscillating factor is integrated accurately, so at high frequencies the error on a fixed mesh falls as the frequency rises.",
  },
  "017": {
    topic: "Pantograph equations",
    summary:
      "Extends multistep collocation to an integral that ends at qt, a delay that shrinks to nothing at the start. With m points and r past values the order is m + r, whatever q is.",
  },
  "018": {
    topic: "Volterra-Fredholm equations",
    summary:
      "Applies multistep collocation to nonlinear equations that also have an integral over the whole interval. That integral couples all the steps into one system, and the order m + r survives.",
    caveat: "The paper does not spell out its starting procedure. The one used here was inferred from its tables.",
  },
  "019": {
    topic: "Two-step collocation, stiff equations",
    summary:
      "Builds each step's polynomial from the stages of the step before as well as its own, and gives up some collocation conditions in exchange for stability. It adds an error estimate for variable steps. Its results are plots, so the rows below have no published figures.",
  },
  "020": {
    topic: "Diagonally implicit two-step methods",
    summary:
      "Chooses two-step collocation methods whose stage matrix is triangular or diagonal, so that the stages are solved for one at a time. It finds A-stable members of orders 3 and 4, whose points lie beyond the end of the step.",
    caveat:
      "The tables come out as relative errors, and Table 6.4 with the kernel −sin(ty − s); with the printed factor 3 the stated solution does not satisfy the equation.",
  },
  "021": {
    topic: "Integral-algebraic systems of index 2",
    summary:
      "Applies multistep collocation to a second-kind equation coupled with a first-kind constraint in which one unknown does not appear. The two unknowns converge at different orders, and past values raise both.",
  },
  "022": {
    topic: "Two constant delays",
    summary:
      "A block method for an integral over a moving window of the past, as in populations with a fertile age. Each step carries five points and uses Boole's rule, and the paper gives conditions under which the computed solution stays bounded as the true one does.",
    caveat: "The paper proves an order of at least 5. Recomputation shows 6 at the mesh points.",
  },
};
