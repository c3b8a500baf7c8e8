/** A term's integrand on the panels of one piece of the solution. */
import { grown, workspace } from "../numerics/arrays.ts";
import { maxAbs } from "../numerics/linear.ts";
import { GAUSS, type Integrand, NODES, Panel, tailOf } from "../numerics/quadrature/panel.ts";
import type { Term } from "../problem/normal/term.ts";
import { basisTable, projectedTable } from "./basis-tables.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";
import type { WorkBudget } from "./work-budget.ts";

export class TermSampler implements Integrand {
  readonly panel: Panel;
  /** [t], as the compiled kernel takes it. */
  readonly time = workspace(1);
  readonly kernels = workspace(NODES);
  /** What `Term.densities` gives. */
  readonly densities: Float64Array;
  sum = 0;
  magnitude = 0;
  /** The piece, or −1 for the history before time 0. */
  step = 0;
  /** The span is this fraction of the piece from its start, and the same on many steps. 0 if it is not. */
  upTo = 0;
  firstOpen = 0;
  gradient?: Float64Array;
  /** The basis at the panel's nodes, where it is at hand. */
  private table?: Float64Array;
  private scratch = workspace(0);
  /** The densities of finished pieces on the rule that they are most often integrated with. */
  private readonly stored: Float64Array[] = [];
  private storedNodes?: Float64Array;

  constructor(
    protected readonly term: Term,
    protected readonly pieces: PiecewiseSolution,
    private readonly budget: WorkBudget,
  ) {
    this.panel = new Panel(term.probes.length);
    this.densities = workspace((2 + term.probes.length) * NODES);
  }

  sample(): void {
    const { panel, term, kernels, densities } = this;
    const { count, values } = panel;
    this.budget.count(count);
    term.kernels(this.time, panel.columns, kernels, count);
    if (term.bare && this.isOpen) this.tabulate();
    else this.sampleDensity();
    if (term.bare) for (let q = 0; q < count; q++) values[q] = kernels[q];
    else for (let q = 0; q < count; q++) values[q] = kernels[q] * densities[NODES + q];
    this.allowForGrowth();
  }

  /** A linear term's values leave the unknown out, but the quadrature must know if that is unbounded. */
  protected allowForGrowth(): void {
    const power = this.step === 0 && this.term.linear ? this.pieces.bases[0].power : undefined;
    if (power === undefined) return;
    const { values, offsets, count } = this.panel;
    for (let q = 0; q < count; q++) values[q] *= (offsets[q] / this.pieces.times[1]) ** power;
  }

  accept(): void {
    const { panel, term, kernels, densities } = this;
    const { count, weights } = panel;
    for (let q = 0; q < count; q++) kernels[q] *= weights[q];
    if (term.bare && this.isOpen) return this.acceptRow();
    let { sum, magnitude } = this;
    for (let q = 0; q < count; q++) {
      const part = kernels[q] * densities[q];
      sum += part;
      magnitude += Math.abs(part);
    }
    this.sum = sum;
    this.magnitude = magnitude;
    if (this.gradient) for (let k = 0; k < term.probes.length; k++) this.addGradient(k);
  }

  /** Takes a whole open step of a bare term in the one panel that is placed on it, if the kernel is this well resolved there. */
  takeProjected(resolved: number): boolean {
    const { panel, term, kernels, pieces, step } = this;
    term.kernels(this.time, panel.columns, kernels, (panel.count = NODES));
    this.budget.count(NODES);
    if (!(tailOf(GAUSS, kernels) <= resolved * maxAbs(kernels))) return false;
    for (let q = 0; q < NODES; q++) kernels[q] *= pieces.width(step) * GAUSS.weights[q];
    this.table = projectedTable(pieces.bases[step]);
    this.acceptRow();
    return true;
  }

  private get isOpen(): boolean {
    return this.gradient !== undefined && this.step >= this.firstOpen;
  }

  protected sampleDensity(): void {
    const { panel, term, step, densities } = this;
    const isReusable =
      term.separable && step >= 0 && step < this.firstOpen && this.upTo === 1 && panel.whole !== undefined;
    const isStorable = isReusable && panel.whole === (this.storedNodes ??= panel.whole);
    const stored = isStorable ? this.stored[step] : undefined;
    if (stored) return densities.set(stored);
    this.table = undefined;
    if (step >= 0 && (this.isOpen || (panel.whole && this.upTo > 0))) this.tabulate();
    for (let k = 0; k < term.probes.length; k++) this.sampleProbe(k);
    term.densities(this.time, panel.columns, densities, panel.count);
    if (isStorable) this.stored[step] = densities.slice(0, 2 * NODES);
  }

  private tabulate(): void {
    const { panel, pieces, step } = this;
    const basis = pieces.bases[step];
    if (panel.whole && this.upTo > 0) {
      this.table = basisTable(basis, panel.whole, this.upTo);
      return;
    }
    const table = (this.table = this.scratch = grown(this.scratch, (NODES + 1) * basis.size));
    const width = pieces.width(step);
    for (let q = 0; q < panel.count; q++) basis.values(panel.offsets[q] / width, table, q * basis.size);
  }

  private sampleProbe(k: number): void {
    const { pieces, step, table } = this;
    const { columns, count, offsets } = this.panel;
    const { channel, time } = this.term.probes[k];
    const column = (2 + k) * NODES;
    if (time || step < 0) {
      for (let q = 0; q < count; q++) columns[column + q] = pieces.valueAt(channel, this.timeOf(k, q));
      return;
    }
    const basis = pieces.bases[step];
    const { size } = basis;
    const { values } = pieces;
    const offset = pieces.offsetOf(step, channel);
    const width = pieces.width(step);
    for (let q = 0; q < count; q++) {
      let value = 0;
      if (table) for (let j = 0, row = q * size; j < size; j++) value += table[row + j] * values[offset + j];
      else value = basis.combine(offsets[q] / width, values, offset);
      columns[column + q] = value;
    }
  }

  private timeOf(k: number, q: number): number {
    const { columns } = this.panel;
    return this.term.probes[k].time?.(this.time[0], columns[q], columns[NODES + q]) ?? columns[q];
  }

  /** Where the density is the unknown itself, the gradient's row also gives the value. */
  private acceptRow(): void {
    const { pieces, step, kernels } = this;
    const { values } = pieces;
    const table = this.table!;
    const gradient = this.gradient!;
    let { sum, magnitude } = this;
    const { size } = pieces.bases[step];
    const { count } = this.panel;
    const offset = pieces.offsetOf(step, this.term.probes[0].channel);
    const target = offset - pieces.offsets[this.firstOpen];
    for (let j = 0; j < size; j++) {
      let weight = 0;
      let q = 0;
      // Four terms at a time do not wait for each other's sum, which nearly halves the time.
      for (let entry = j; q + 4 <= count; q += 4, entry += 4 * size) {
        const near = kernels[q] * table[entry] + kernels[q + 1] * table[entry + size];
        weight += near + (kernels[q + 2] * table[entry + 2 * size] + kernels[q + 3] * table[entry + 3 * size]);
      }
      for (; q < count; q++) weight += kernels[q] * table[q * size + j];
      gradient[target + j] += weight;
      sum += weight * values[offset + j];
      magnitude += Math.abs(weight * values[offset + j]);
    }
    this.sum = sum;
    this.magnitude = magnitude;
  }

  private addGradient(k: number): void {
    const { pieces, kernels, densities, firstOpen } = this;
    const { channel, time } = this.term.probes[k];
    const gradient = this.gradient!;
    if (!time && !this.isOpen) return;
    for (let q = 0; q < this.panel.count; q++) {
      const moment = time ? this.timeOf(k, q) : 0;
      const step = time ? pieces.stepAt(channel, moment) : this.step;
      if (step < firstOpen) continue;
      const basis = pieces.bases[step];
      const { size } = basis;
      const row = (time ? NODES : q) * size;
      if (time) this.scratch = grown(this.scratch, row + size);
      const table = time ? this.scratch : this.table!;
      if (time) basis.values((moment - pieces.times[step]) / pieces.width(step), table, row);
      const factor = kernels[q] * densities[(2 + k) * NODES + q];
      const target = pieces.offsetOf(step, channel) - pieces.offsets[firstOpen];
      for (let j = 0; j < size; j++) gradient[target + j] += factor * table[row + j];
    }
  }
}
