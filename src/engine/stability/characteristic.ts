/**
 * The characteristic function D(ζ, z) = det(A(ζ) + z W(ζ)) of a method's equations, where ζ stands for one step back.
 * A zero inside the unit circle is a solution that grows by 1/ζ a step. It serves where no finite matrix does.
 */
import type { Complex } from "../format.ts";
import { ComplexMatrix } from "../numerics/complex-matrix.ts";
import { eigenvalues } from "../numerics/eigenvalues.ts";
import type { RecurrenceEntry, RecurrenceEquations } from "./equations.ts";
import type { FadingMode } from "./memory.ts";

/** D is factored about this z. Any number serves that is not itself on the edge of the region. */
export const ANCHOR = -0.3719;

export class Characteristic {
  /** The most steps back in any term. */
  readonly depth: number;
  private readonly size: number;
  private readonly entries: RecurrenceEntry[];
  private readonly memories: FadingMode[];
  /** [A + z W | W] */
  private readonly system: ComplexMatrix;
  private readonly scratch: ComplexMatrix;
  private readonly powers: ComplexMatrix;
  private readonly remembered: ComplexMatrix;

  constructor(equations: RecurrenceEquations, memories: FadingMode[] = []) {
    this.size = equations.size;
    this.entries = equations.entries;
    this.memories = memories;
    const terms = [...this.entries, ...memories.flatMap((memory) => memory.terms)];
    this.depth = terms.reduce((most, { back }) => Math.max(most, back), 0);
    this.system = new ComplexMatrix(this.size, 2 * this.size);
    this.scratch = new ComplexMatrix(this.size);
    this.powers = new ComplexMatrix(1, this.depth + 1);
    this.remembered = new ComplexMatrix(1, this.size);
  }

  value(zeta: Complex, z: Complex): Complex {
    const { size, system, powers } = this;
    powers.re[0] = 1;
    for (let k = 1; k <= this.depth; k++) {
      powers.re[k] = powers.re[k - 1] * zeta.re - powers.im[k - 1] * zeta.im;
      powers.im[k] = powers.re[k - 1] * zeta.im + powers.im[k - 1] * zeta.re;
    }
    system.clear();
    for (const { row, index, back, factor, weight } of this.entries) {
      const at = 2 * size * row + index + (factor === "z" ? size : 0);
      system.re[at] += weight * powers.re[back];
      system.im[at] += weight * powers.im[back];
    }
    for (const memory of this.memories) this.addMemory(memory, zeta);
    for (let row = 0; row < size; row++) system.add(2 * size * row, 2 * size * row + size, size, 1, z.re, z.im);
    const [re, im] = system.eliminate() ?? [0, 0];
    return { re, im };
  }

  /** D(ζ, z) = scale · Π (1 + (z − ANCHOR) slope), which is cheap to evaluate for many z. */
  factored(zeta: Complex): { scale: Complex; slopes: Complex[] } {
    const { size, system, scratch } = this;
    const scale = this.value(zeta, { re: ANCHOR, im: 0 });
    for (let row = 0; row < size; row++) {
      scratch.re.set(system.re.subarray((2 * row + 1) * size, (2 * row + 2) * size), row * size);
      scratch.im.set(system.im.subarray((2 * row + 1) * size, (2 * row + 2) * size), row * size);
    }
    return { scale, slopes: eigenvalues(scratch) };
  }

  /** Adds the terms of a memory to W, times the geometric series Σ (decay ζ)^k or its square. */
  private addMemory({ decay, squared, rows, terms }: FadingMode, zeta: Complex): void {
    const { size, system, powers, remembered } = this;
    const x = 1 - decay * zeta.re;
    const y = decay * zeta.im;
    const a = squared ? x * x - y * y : x;
    const b = squared ? 2 * x * y : y;
    const inverse = 1 / (a * a + b * b);
    for (let j = 0; j < size; j++) remembered.re[j] = remembered.im[j] = 0;
    for (const { index, back, weight } of terms) {
      remembered.re[index] += weight * inverse * (powers.re[back] * a - powers.im[back] * b);
      remembered.im[index] += weight * inverse * (powers.re[back] * b + powers.im[back] * a);
    }
    for (let row = 0; row < size; row++) {
      for (let j = 0, at = (2 * row + 1) * size; j < size; j++) {
        system.re[at + j] += rows[row] * remembered.re[j];
        system.im[at + j] += rows[row] * remembered.im[j];
      }
    }
  }
}
