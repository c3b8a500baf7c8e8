/** What the examples model, and what to look for in them. */
const POPULATIONS = "Epidemics and populations";
const PROBABILITY = "Probability and finance";
const HEAT = "Heat and diffusion";
const PHYSICS = "Physics and materials";
const INVERSE = "Inverse problems";
const COURSE = "A first course";
const NEURONS = "Neuroscience";

const HEAT_CONDUCTION = {
  application: HEAT,
  caption: "The factor t vanishes at the start, so the integral alone fixes y(0).",
};
const REBOUND = {
  application: NEURONS,
  caption: "A network of neurons whose memory first excites and later inhibits.",
};

export const CAPTIONS: Record<string, { application?: string; caption?: string }> = {
  "delayed-logistic": {
    application: POPULATIONS,
    caption: "The steady state gives way to swings where rT passes 2. Drag the mark across.",
  },
  "fractional-sector": {
    application: PHYSICS,
    caption: "The eigenvalues a ± ib are stable outside a sector of half angle απ/2.",
  },
  "epidemic-threshold": {
    application: POPULATIONS,
    caption: "The illness spreads where βτ, its reproduction number, is above 1.",
  },
  "textbook-1": {
    application: COURSE,
    caption: "A textbook exercise, with each step of the trapezoidal rule written out.",
  },
  "textbook-2": { application: COURSE, caption: "One polynomial of degree 4 is right to five digits." },
  "textbook-3": { application: COURSE, caption: "Change Simpson's rule to simpson-start, and the values zigzag away." },
  "textbook-4": { application: COURSE, caption: "The midpoint rule converges. Simpson's and Gregory's do not." },
  "textbook-5": {
    application: COURSE,
    caption: "The solution starts like √t, which Lubich's starting weights allow for.",
  },
  "textbook-6": { application: COURSE, caption: "Solved by the fractional Adams method." },
  "003-4": { caption: "The equation fixes only y², so a guess picks the sign." },
  "003-7": { caption: "The equation has two branches, and this solution jumps from one to the other." },
  "003-9": { caption: "With a kernel that vanishes at s = t, more steps make Gauss collocation worse." },
  "004-3": { caption: "The solution is a Mittag-Leffler function. Move α and λ to change its decay." },
  "006-1": HEAT_CONDUCTION,
  "007-2": HEAT_CONDUCTION,
  "008-2": HEAT_CONDUCTION,
  "010-1": { application: HEAT, caption: "Of a whole family of solutions, just one is smooth at the start." },
  "010-3": { caption: "Any multiple of √t can be added to a solution." },
  "011-2": REBOUND,
  "011-3": { application: HEAT, caption: "A substance diffuses to a surface that absorbs it at a saturating rate." },
  "011-4": {
    application: PROBABILITY,
    caption: "How many replacements to expect by time t, when each part's life is random.",
  },
  "011-5": { application: POPULATIONS, caption: "Seasonal arrivals drive an infection towards a cycle of period 1." },
  "012-1": { application: PROBABILITY, caption: "The rate of replacements settles at one over the mean lifetime." },
  "012-4": REBOUND,
  "012-7": { caption: "The solution jumps. With an even number of steps a node meets the jump; try an odd one." },
  "014-1": { caption: "The integral covers a growing rectangle, and the solution is a surface." },
  "015-1": { caption: "The classic weakly singular equation: its solution starts with an infinite slope." },
  "016-2": { caption: "The kernel turns ω radians in unit time. Raise ω and watch the error." },
  "017-1": { caption: "The present depends on the past up to qt, a delay that grows with time." },
  "018-2": { caption: "The guess decides which solution is found." },
  "019-2": { caption: "A smooth solution that an explicit method could follow only with tiny steps." },
  "022-5": { application: POPULATIONS, caption: "Births come from a window of ages, and crowding holds them back." },
  "022-6": {
    application: POPULATIONS,
    caption: "Only a window of the past matters, and the jump at the start echoes through it.",
  },
  sensor: {
    application: INVERSE,
    caption: "Recover an input from noisy readings, with a band that shows how far to trust it.",
  },
  "field-01": { application: PROBABILITY, caption: "Expected replacements of a part that wears out." },
  "field-04": {
    application: POPULATIONS,
    caption: "Everyone recovers after exactly D days, so the first cases all leave at once.",
  },
  "field-05": {
    application: POPULATIONS,
    caption: "Infectiousness rises and falls after infection. Move R₀ to see who escapes.",
  },
  "field-06": { application: PHYSICS, caption: "From how a material's stress relaxes, find how it creeps under load." },
  "field-09": { application: INVERSE, caption: "Recover a flame's or a plasma's radial profile from its side view." },
  "field-10": { application: INVERSE, caption: "Find the friction's memory in a generalised Langevin equation." },
  "field-12": { application: PHYSICS, caption: "A complex amplitude that remembers its past phase." },
  "field-14": { application: PHYSICS, caption: "Slow relaxation in a dense liquid: the solution is its own kernel." },
  "field-16": {
    application: PROBABILITY,
    caption: "A fractional Riccati equation whose solution blows up in finite time.",
  },
  "field-19": {
    application: PROBABILITY,
    caption: "The density of the time at which a random walk first meets a line.",
  },
  "field-20": {
    application: PROBABILITY,
    caption: "The density of the time at which a random walk first meets a curve.",
  },
  "field-27": {
    application: POPULATIONS,
    caption: "The integral reaches back for ever, so the history acts as a forcing.",
  },
  "field-30": {
    application: INVERSE,
    caption: "The Abel transform out to infinity. The domain only says what is drawn.",
  },
  "field-28": { caption: "The delayed time reaches the history's jump at t = 1, and the slope changes there." },
  "field-37": { application: PHYSICS, caption: "The fluid remembers the slip, which then dies away like a power." },
  "field-38": { application: PHYSICS, caption: "The kernel is a Prony series, typed as a sum." },
  "field-39": {
    application: PROBABILITY,
    caption: "An insurer's risk against its capital u. The claims' tail is an integral.",
  },
  "field-45": { application: POPULATIONS, caption: "A drug passes from gut to blood. Each dose is an impulse." },
  "field-47": { application: POPULATIONS, caption: "The steps land on both ends of every infusion." },
  "field-46": {
    application: PROBABILITY,
    caption: "A renewal equation whose lifetimes have an atom, as a Stieltjes integral.",
  },
};
