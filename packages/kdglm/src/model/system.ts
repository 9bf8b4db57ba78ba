import { range, scratch } from '@undula/linalg-core/internal/arrays';
import { allEntries, type BlockSpec, type Entry, isLoading, type Target } from '../blocks/spec.js';
import { editDynamics, editPrior } from './apply-edit.js';
import { checkCovariance } from './check-covariance.js';
import type { Data } from './data.js';
import { Matrices } from './matrices.js';

/** For each row of a matrix, the columns that can be other than 0, as in compressed sparse rows. */
export interface Pattern {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
}

export function patternOf(rows: readonly (readonly number[])[]): Pattern {
  const starts = new Int32Array(rows.length + 1);
  const columns: number[] = [];
  for (const [i, row] of rows.entries()) {
    for (const column of row) if (!columns.includes(column, starts[i])) columns.push(column);
    starts[i + 1] = columns.length;
  }
  return { starts, columns: new Int32Array(columns) };
}

/** A cell that follows a covariate. */
interface Follower {
  readonly matrix: Float64Array;
  readonly index: number;
  readonly input: number;
  /** How far after the input's first value the cell's first value stands. */
  readonly lead: number;
  readonly centre: number;
  /** Before this time, a lag reaches back to no value. */
  readonly firstTime: number;
}

/** A block compiled to flat arrays, which `load` sets for one time after another. */
export class System extends Matrices {
  /** 1/D − 1: the share of the evolved covariance that the discount adds, apart from any intervention. */
  readonly inflation: Float64Array;
  /** The cells of D that an intervention sets at this time. */
  intervenedCells: readonly number[] = [];
  private readonly followers: Follower[] = [];
  private readonly scheduled: boolean;
  private readonly interventions = new Set<number>();
  /** Whether the matrices hold an intervention. */
  private unusual = false;

  /** `dropped` is the user's own number for the model's first time. */
  constructor(
    readonly spec: BlockSpec,
    private readonly dropped: number,
  ) {
    super(spec.size, spec.predictors.length);
    [this.inflation] = scratch(this.n * this.n);
    this.scheduled = spec.entries.some(
      ({ value }) => typeof value === 'object' && 'byTime' in value,
    );
    for (const entry of spec.entries) {
      const { target, value } = entry;
      if (target === 'a1' || target === 'R1') this.write(entry, Number(value));
      else if (typeof value === 'object' && 'input' in value) {
        const { lags, centre = 0, zeroFill } = spec.inputs[value.input];
        this.followers.push({
          matrix: this[target],
          index: this.indexOf(entry),
          input: value.input,
          lead: lags - value.lag,
          centre,
          firstTime: zeroFill ? value.lag - dropped : 0,
        });
      }
    }
    for (const edit of spec.edits) {
      if (edit.kind === 'intervention') this.interventions.add(edit.time);
      else editPrior(edit, this);
    }
    checkCovariance('R1', this.R1, this.n);
    this.writeEntries(dropped);
    this.applyUsualEdits();
  }

  /** Whether a schedule, a covariate or an intervention ever changes the matrix. */
  varies(target: Target): boolean {
    const { entries, edits } = this.spec;
    return (
      entries.some((entry) => entry.target === target && typeof entry.value !== 'number') ||
      edits.some(
        (edit) =>
          edit.kind === 'intervention' && edit.entries.some((entry) => entry.target === target),
      )
    );
  }

  /** The entries of one matrix at any time, other than latent loadings. */
  listEntries(target: 'F' | 'G'): Entry[] {
    return allEntries(this.spec).filter(
      (entry) => entry.target === target && !isLoading(entry, this.spec),
    );
  }

  load(t: number, data: Data): void {
    const time = t + this.dropped;
    const intervened = this.interventions.size > 0 && this.interventions.has(time);
    if (this.scheduled || this.unusual) {
      this.writeEntries(time);
      this.applyUsualEdits();
    }
    if (intervened) this.writeEntries(time);
    for (let i = 0; i < this.followers.length; i++) {
      const { matrix, index, input, lead, centre, firstTime } = this.followers[i];
      matrix[index] = t < firstTime ? 0 : data.inputs[input][t - data.start + lead] - centre || 0;
    }
    if (intervened) this.intervene(time);
    this.unusual = intervened;
  }

  private writeEntries(time: number): void {
    this.clear();
    for (const entry of this.spec.entries) {
      const { target, value } = entry;
      if (target === 'a1' || target === 'R1') continue;
      if (typeof value === 'number') this.write(entry, value);
      else if (typeof value === 'object' && 'byTime' in value)
        this.write(entry, value.byTime[Math.min(time, value.byTime.length - 1)]);
    }
  }

  private applyEdits(time: number): void {
    for (const edit of this.spec.edits) editDynamics(edit, this, time);
    checkCovariance('H', this.H, this.n);
  }

  private applyUsualEdits(): void {
    const { D, inflation } = this;
    this.applyEdits(-1);
    for (let i = 0; i < D.length; i++) inflation[i] = 1 / D[i] - 1;
    this.intervenedCells = [];
  }

  private intervene(time: number): void {
    const { D, inflation, spec } = this;
    this.applyEdits(time);
    const set = spec.edits
      .flatMap((edit) => (edit.kind === 'intervention' && edit.time === time ? edit.entries : []))
      .filter(({ target }) => target === 'D')
      .map((entry) => this.indexOf(entry));
    // A prior that follows the intervention spreads its discount to other cells.
    const spread = range(D.length).filter((cell) => 1 / D[cell] - 1 !== inflation[cell]);
    this.intervenedCells = [...new Set([...set, ...spread])];
  }
}
