import { UndulaError } from '@undula/linalg-core';
import { scratch } from '@undula/linalg-core/internal/arrays';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import { copy, mirrorLower } from '@undula/linalg-core/internal/kernels';
import { atTime, phrase } from '@undula/linalg-core/internal/notices';
import type { Data } from '../model/data.js';
import { type CompiledModel, initialState } from './compiled-model.js';
import { findInflation } from './inflation.js';
import { LoneOutcome } from './lone-outcome.js';
import type { Moments } from './moments.js';
import { Monitor } from './monitor.js';
import type { OutcomeLink } from './outcome-link.js';
import { type BackwardStep, evolveRoot, isSturdy, squareRoot, square, updateRoot } from './root.js';
import { inflationNotices } from './state-notices.js';
import type { FilterState } from './state.js';

/** What the filter expects of one time. It is overwritten by the next step. */
export interface Prediction {
  /** The states' prior, a and R. */
  readonly mean: Float64Array;
  readonly cov: Float64Array;
  /** Each outcome, with its predictors' moments and its family's memory. */
  readonly links: readonly OutcomeLink[];
}

/** How a prediction did. */
export interface Verdict {
  /** The joint log predictive density of the observations, which is 0 where there are none. */
  readonly logLike: number;
  readonly alarm: boolean;
}

/**
 * The forward pass, whose two steps are the only source of predictions and scores. Each `predict`
 * is followed by one `observe`. They change the state that the filter is given.
 */
export class Filter {
  readonly prediction: Prediction;
  /** The step back from the latest time, if that was taken on roots. */
  backward: BackwardStep | undefined;
  /** A root of the predicted covariance, where one is carried. */
  private root: Float64Array | null = null;
  private readonly monitor: Monitor | undefined;
  private readonly lone: LoneOutcome | undefined;

  constructor(
    readonly compiled: CompiledModel,
    public state: FilterState = initialState(compiled),
  ) {
    const { n, model, links } = compiled;
    const [mean, cov] = scratch(n, n * n);
    this.prediction = { mean, cov, links };
    this.monitor = model.pMonit === null ? undefined : new Monitor(compiled, model.pMonit);
    this.lone = LoneOutcome.of(compiled);
  }

  /**
   * Predicts the next time from its inputs, and knows nothing of its values. It does know which are
   * `awaited`, since a gap holds the discount: all, none, or by default those that the data have.
   */
  predict(data: Data, awaited?: boolean): Prediction {
    const { state, prediction } = this;
    this.load(data, awaited);
    if (!this.lone?.predict(state, prediction.mean)) this.predictInFull();
    return prediction;
  }

  /** Takes in the values that the latest prediction awaited, and scores it. */
  observe(): Verdict {
    const { state, lone } = this;
    const logLike = lone && !this.root ? lone.observe(state, this.prediction) : NaN;
    const verdict = Number.isNaN(logLike) ? this.observeInFull() : { logLike, alarm: false };
    state.time++;
    return verdict;
  }

  /** Both steps, for a time whose prediction is not wanted. */
  step(data: Data, awaited?: boolean): Verdict {
    this.predict(data, awaited);
    return this.observe();
  }

  /** Takes some other moments of the states, such as the smoothed ones, as the prediction of the next time. */
  assume(data: Data, { mean, cov }: Moments): Prediction {
    const { prediction } = this;
    this.load(data);
    this.root = null;
    prediction.mean.set(mean);
    prediction.cov.set(cov);
    for (const link of prediction.links) link.locate(prediction.mean, prediction.cov);
    return prediction;
  }

  /** The `logLike` that observing these data would give the latest prediction. Nothing is learned. */
  scoreAgainst(data: Data): number {
    this.load(data);
    for (const link of this.compiled.links) link.readValues();
    return this.score();
  }

  /** W or R of the latest step, with what its alarm added. */
  afterAlarm(cov: Float64Array): Float64Array {
    return cov.map((value, i) => value + (this.monitor?.boost[i] ?? 0));
  }

  private predictInFull(): void {
    const { compiled, state, prediction } = this;
    compiled.evolution.run(state, prediction.mean, prediction.cov);
    this.root = null;
    this.backward = undefined;
    if (state.root) this.evolveRoot(state.root, compiled.evolution.W, prediction.cov);
    for (let i = 0; i < compiled.links.length; i++) {
      compiled.links[i].locate(prediction.mean, prediction.cov, this.root);
      this.watchForInflation(compiled.links[i]);
    }
  }

  private observeInFull(): Verdict {
    const { state, monitor } = this;
    const { mean, cov, links } = this.prediction;
    let observed = false;
    for (let i = 0; i < links.length; i++) {
      if (!links[i].used) continue;
      links[i].readValues();
      observed = true;
    }
    const alarm = observed && monitor !== undefined && monitor.isAlarm(state, mean, cov);
    // An alarm was raised by looking at y, so the score is still that of the prediction.
    const beforeAlarm = alarm ? this.score() : 0;
    const lastRoot = state.root;
    copy(state.m, mean);
    copy(state.C, cov);
    if (alarm) this.widen(monitor.boost, lastRoot);
    state.root = this.root;
    const logLike = this.assimilate(state, monitor === undefined);
    return { logLike: alarm ? beforeAlarm : logLike, alarm };
  }

  private score(): number {
    const { mean, cov, links } = this.prediction;
    const used = links.filter((link) => link.used);
    if (used.length === 1) {
      used[0].locate(mean, cov, this.root);
      return used[0].logDensity();
    }
    const memories = [...this.state.memories];
    const belief = { m: mean.slice(), C: cov.slice(), root: this.root, memories };
    const logLike = this.assimilate(belief, false);
    for (const [i, link] of links.entries()) link.observation.memory = this.state.memories[i];
    return logLike;
  }

  private load(data: Data, awaited?: boolean): void {
    const { compiled, state } = this;
    compiled.load(state.time, data, awaited);
    for (let i = 0; i < compiled.links.length; i++)
      compiled.links[i].observation.memory = state.memories[i];
  }

  /** Carries a root on, if the covariance that it gives still needs one. */
  private evolveRoot(last: Float64Array, W: Float64Array, cov: Float64Array): void {
    const { n, transition, evolution } = this.compiled;
    const { root, backward } = evolveRoot(last, W, transition, evolution.constraints);
    square(cov, root, n);
    this.root = isSturdy(root, n) ? null : root;
    this.backward = backward;
  }

  /** Adds an alarm's variance to W, and to the prior that is about to be updated. */
  private widen(boost: Float64Array, lastRoot: Float64Array | null): void {
    const { C } = this.state;
    const { W } = this.compiled.evolution;
    if (lastRoot)
      this.evolveRoot(
        lastRoot,
        W.map((value, i) => value + boost[i]),
        C,
      );
    else for (let i = 0; i < C.length; i++) C[i] += boost[i];
  }

  /** The outcomes update the states one after another, so their densities sum to the joint one. */
  private assimilate(
    belief: Pick<FilterState, 'm' | 'C' | 'root' | 'memories'>,
    located: boolean,
  ): number {
    const { links, n } = this.compiled;
    const { m, C } = belief;
    let logLike = 0;
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      if (!link.used) continue;
      if (!located || i > 0) link.locate(m, C, belief.root);
      logLike += link.updatePredictors();
      if (Number.isNaN(logLike)) throw this.overflow(link);
      belief.memories[i] = link.observation.memory;
      if (!belief.root && link.wouldCancel(C)) belief.root = squareRoot(C, n);
      if (belief.root)
        belief.root = updateRoot(m, belief.root, link.rootOfPredictors(belief.root), link.update);
      else link.update.apply(m, C);
    }
    if (belief.root) square(C, belief.root, n);
    else mirrorLower(C, n);
    return logLike;
  }

  private watchForInflation(link: OutcomeLink): void {
    const { inflations } = this.state;
    const found = findInflation(this.compiled, link, this.prediction.cov);
    if (
      found &&
      inflations.every(
        ({ state, cause }) => state !== found.state && (cause === 'zero' || found.cause === 'zero'),
      )
    )
      inflations.push(found);
  }

  private overflow({ outcome, observation }: OutcomeLink): UndulaError {
    const { model } = this.compiled;
    const conjugate = model.update === 'conjugate';
    const cause = inflationNotices(model, this.state.inflations).at(0);
    const because = cause ? phrase` ${cause.phrase ?? cause.message}` : '';
    const advice = conjugate ? '' : " Try a discount nearer 1, or a prior nearer the data's scale.";
    return failure(
      'NUMERICAL_FAILURE',
      phrase`The update of ${describe(outcome.name)} overflowed at ${atTime(observation.time)}.${because}${advice}`,
      conjugate ? { option: 'update', value: 'auto' } : undefined,
    );
  }
}
