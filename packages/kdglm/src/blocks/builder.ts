import { range } from '@undula/linalg-core/internal/arrays';
import {
  checkBoolean,
  checkName,
  describe,
  failure,
  invalidArgument,
  isList,
  isRecord,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { Block } from './block.js';
import { type BlockOptions, MOST_BLOCK_STATES, type Weights } from './options.js';
import { checkScalar, readSetting, readVaryingSetting } from './settings.js';
import type { Entry, Group, Input, Product, Target, Value } from './spec.js';

/** Collects one block's states and cells. Every kind of block is a short recipe for it. */
export class BlockBuilder {
  readonly predictors: readonly string[];
  readonly products: Product[] = [];
  readonly noise: number[] = [];
  private readonly groups: Group[] = [];
  private readonly inputs: Input[] = [];
  private readonly entries: Entry[] = [];
  private readonly monitored: number[] = [];
  private size = 0;

  constructor(
    private readonly weights: Weights,
    private readonly name: string,
  ) {
    checkName('name', name);
    this.predictors = isRecord(weights) ? Object.keys(weights) : [];
    if (this.predictors.length === 0)
      throw invalidArgument(
        "A block's first argument",
        'a weight for each predictor, such as { rate: 1 }',
        weights,
      );
  }

  /** Adds a group of states, and returns their indices. */
  addStates(labels: readonly string[], suffix = ''): number[] {
    this.groups.push({ name: this.name, suffix, labels });
    this.size += labels.length;
    if (this.size > MOST_BLOCK_STATES)
      throw failure(
        'LIMIT_EXCEEDED',
        `The block ${describe(this.name)} would have ${this.size} states, and the limit is ${MOST_BLOCK_STATES}.`,
      );
    return range(labels.length, this.size - labels.length);
  }

  set(target: Target, row: number, column: number, value: Value): void {
    this.entries.push({ target, row, column, value });
  }

  /** Registers a series that weighs the latest group, and returns its index. */
  addInput(kind: Input['kind'], label: string, series: unknown, lags = 0, zeroFill = true): number {
    const name = kind === 'pulse' ? 'pulse' : `The covariate of ${this.name}: ${label}`;
    const values = toSeries(name, series, { booleans: true });
    return (
      this.inputs.push({ kind, group: this.groups.length - 1, label, values, lags, zeroFill }) - 1
    );
  }

  /** Predictor j's weight, as a function of the lag at which a covariate is read. */
  weightOf(j: number, lags = 0, zeroFill = true): (lag: number) => Value {
    const predictor = this.predictors[j];
    const weight = this.weights[predictor];
    if (isList(weight)) {
      const input = this.addInput('covariate', predictor, weight, lags, zeroFill);
      return (lag) => ({ input, lag });
    }
    const value = checkScalar(
      `The weight of ${predictor}`,
      typeof weight === 'boolean' ? Number(weight) : weight,
    );
    return () => value;
  }

  /** Puts every predictor's weight at these states. */
  weigh(states: readonly number[]): void {
    for (let j = 0; j < this.predictors.length; j++) {
      const value = this.weightOf(j)(0);
      for (const state of states) this.set('F', state, j, value);
    }
  }

  /** Sets D, H or h, if given. A single value sets `scalarStates`. */
  evolve(
    target: 'D' | 'H' | 'h',
    name: string,
    setting: unknown,
    states: readonly number[],
    scalarStates = states,
  ): void {
    if (setting == null) return;
    for (const entry of readVaryingSetting({ name, target, states, scalarStates }, setting))
      this.entries.push(entry);
  }

  /** Sets the prior, and which states are monitored. `suffix` completes the options' names. */
  prior(states: readonly number[], { a1, R1, monitoring }: BlockOptions, suffix = ''): void {
    if (a1 != null)
      this.entries.push(...readSetting({ name: `a1${suffix}`, target: 'a1', states }, a1));
    for (const entry of readSetting({ name: `R1${suffix}`, target: 'R1', states }, R1))
      this.entries.push(entry);
    const name = `monitoring${suffix}`;
    if (isList(monitoring) && monitoring.length !== states.length)
      throw invalidArgument(name, `true, false, or ${states.length} of them`, monitoring);
    for (const [i, state] of states.entries()) {
      if (checkBoolean(name, isList(monitoring) ? monitoring[i] : (monitoring ?? false)))
        this.monitored.push(state);
    }
  }

  /** Sets all that the common options say, with each of them acting on every state. */
  configure(states: readonly number[], options: BlockOptions, suffix = ''): void {
    this.evolve('D', `D${suffix}`, options.D, states);
    this.evolve('H', `H${suffix}`, options.H, states);
    this.evolve('h', `h${suffix}`, options.h, states);
    this.prior(states, options, suffix);
  }

  build(period = 1): Block {
    const { size, predictors, groups, inputs, entries, products, noise, monitored } = this;
    return new Block({
      size,
      period,
      predictors,
      groups,
      inputs,
      entries,
      edits: [],
      products,
      noise,
      monitored,
    });
  }
}
