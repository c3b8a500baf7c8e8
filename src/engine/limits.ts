/** Bounds on what a problem, a file or a link may ask for. Each is checked before the memory or time is spent. */
export const LIMITS = {
  /** Characters in one equation, definition or other expression. */
  textLength: 20_000,
  /** Brackets, calls and operators inside one another. */
  nesting: 200,
  /** Integrals inside one another, definitions included. */
  integralNesting: 4,
  /** Nodes in an expression once its definitions are written out. */
  expandedSize: 50_000,
  unknowns: 32,
  /** Parameters, definitions or conditions in one problem. */
  names: 200,
  derivativeOrder: 4,
  /** Terms of a sum, with those of the sums inside it. */
  terms: 1000,
  /** Methods in one study. */
  methods: 8,
  steps: 4_000_000,
  /** Values that one run may store: steps times the values on each. */
  storedValues: 40_000_000,
  /** Unknowns of a dense system, where all steps are solved together. */
  denseSize: 4000,
  /** Kernel evaluations and operations of like cost in one run: a minute or two of work. */
  work: 4e9,
  samples: 200_000,
  fileBytes: 20_000_000,
  linkBytes: 5_000_000,
} as const;
