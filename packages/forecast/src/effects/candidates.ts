import { range } from '@undula/linalg-core/internal/arrays';
import { lazy } from '@undula/linalg-core/internal/results';
import { observed, sum } from '@undula/linalg-core/internal/statistics';
import type { Bank } from '../bank/bank.js';
import { designsFor } from '../filter/layout.js';
import { System } from '../filter/system.js';
import { clockChangesIn } from '../model/times.js';
import {
  buildControlColumn,
  type Column,
  findCommonTrend,
  poolColumns,
} from './control-columns.js';
import { buildKnownColumns } from './known-columns.js';
import { makeEffectBank } from './plan.js';
import { Regression } from './regression.js';
import { makeScale, type Scale } from './scale.js';
import { type Choice, searchChoices, type Weighted } from './search.js';
import type { Study } from './study.js';
import { COEFFICIENT_VARIANCES, LOG_HANDICAP, POWERS, TREND_HANDICAP } from './tuning.js';

/** The series and its controls on the scale of one power. */
interface Scaled {
  readonly scale: Scale;
  readonly handicap: number;
  readonly z: Float64Array;
  /** The mean of all controls and their common trend, if there are several, and then those that are tried alone. */
  readonly columns: readonly Column[];
  /** The logarithm of the Jacobian of the values before each origin. */
  readonly logSlopes: readonly number[];
}

/**
 * The models of what would have happened. A choice holds the bank's factors, then the power, the
 * prior variances of the known regressors and of the controls, and whether each column of controls is in.
 */
export class Candidates {
  private readonly bank: Bank;
  private readonly known: readonly Float64Array[];
  private readonly scaled: readonly (() => Scaled)[];
  /** The number of columns that all the controls share. */
  private readonly shared: number;
  private readonly sizes: readonly number[];
  private readonly designs: ReturnType<typeof designsFor>;
  /** Each candidate's log posterior at every origin, which one run of the filter gives. */
  private readonly scores = new Map<string, number[]>();

  /** `origins` ascend, and are the times from which paths may be drawn. */
  constructor(
    readonly study: Study,
    private readonly origins: readonly number[],
  ) {
    const { problem, findings, from, first, controls, singles } = study;
    this.shared = controls.length > 1 ? 2 : 0;
    this.bank = makeEffectBank(findings);
    this.known = buildKnownColumns(problem, findings, from);
    const powers = findings.lower < 0 ? [1] : POWERS;
    this.scaled = powers.map((power) => lazy(() => this.transform(power)));
    const countVariances = (isNeeded: boolean) => (isNeeded ? COEFFICIENT_VARIANCES.length : 1);
    this.sizes = [
      ...this.bank.plan.factors.map(({ length }) => length),
      powers.length,
      countVariances(this.known.length > 0),
      countVariances(controls.length > 0),
      ...range(this.shared + singles.length).map(() => 2),
    ];
    this.designs = designsFor({ regressors: [], clockChanges: clockChangesIn(problem) }, first);
  }

  private transform(power: number): Scaled {
    const { history, from, first, controls, singles } = this.study;
    const { periods } = this.study.findings;
    const values = history.subarray(first);
    const scale = makeScale(values, power);
    const all = controls.map((control) => buildControlColumn(control, power, from));
    const shared = all.length > 1 ? [poolColumns(all, from), findCommonTrend(all, periods)] : [];
    return {
      scale,
      handicap: power === 0 ? LOG_HANDICAP : 0,
      z: values.map(scale.forward),
      columns: [...shared, ...singles.map((j) => all[j])],
      logSlopes: this.origins.map((origin) =>
        sum(observed(history.subarray(first, origin)).subarray(1).map(scale.logSlope)),
      ),
    };
  }

  private read(choice: Choice) {
    const { length } = this.bank.plan.factors;
    const [power, known, control, ...switches] = choice.slice(length);
    const index = sum(range(length).map((f) => choice[f] * this.bank.combinations(f)));
    return {
      structure: this.bank.structure(index),
      scaled: this.scaled[power](),
      variances: [COEFFICIENT_VARIANCES[known], COEFFICIENT_VARIANCES[control]],
      switches,
    };
  }

  /** A candidate's regression, before it has seen any value, and its scale. */
  start(choice: Choice): { regression: Regression; scale: Scale } {
    const { structure, scaled, variances, switches } = this.read(choice);
    const { first, end } = this.study;
    const controls = scaled.columns.filter((_, j) => switches[j]);
    const regressors = [...this.known, ...controls.map(({ values }) => values)];
    const priors = [
      ...this.known.map(() => ({ mean: 0, variance: variances[0] })),
      ...controls.map(({ isOffset }) =>
        isOffset ? { mean: 1, variance: 0 } : { mean: 0, variance: variances[1] },
      ),
    ];
    const seasons = this.designs(structure.seasons, end - first);
    const width = seasons.width + regressors.length;
    const rows = regressors.length > 0 ? new Float64Array(width * (end - first)) : seasons.rows;
    if (regressors.length > 0)
      for (let t = 0, cell = 0; t < end - first; t++) {
        for (let j = 0; j < seasons.width; j++) rows[cell++] = seasons.rows[t * seasons.width + j];
        for (const regressor of regressors) rows[cell++] = regressor[first + t];
      }
    const system = new System(structure, priors);
    return {
      regression: new Regression(system, priors, rows, scaled.z, controls, first),
      scale: scaled.scale,
    };
  }

  private score(choice: Choice): number[] {
    const key = choice.join();
    const known = this.scores.get(key);
    if (known) return known;
    const { structure, scaled, switches } = this.read(choice);
    const { first, controls } = this.study;
    // The mean is as likely as not, and about one control alone is expected, however many there are.
    const alone = sum(switches.slice(this.shared));
    const logPrior =
      -structure.handicap -
      scaled.handicap -
      (this.shared && switches[1] * TREND_HANDICAP) -
      alone * Math.log(Math.max(controls.length, 1));
    const { regression } = this.start(choice);
    const scores = this.origins.map(
      (origin, i) => regression.filterUntil(origin - first) + scaled.logSlopes[i] + logPrior,
    );
    this.scores.set(key, scores);
    return scores;
  }

  /** The candidates' weights, given only the values before an origin. */
  weigh(origin: number, rounds: number): Weighted[] {
    const i = this.origins.indexOf(origin);
    return searchChoices(this.sizes, (choice) => this.score(choice)[i], rounds);
  }

  /** The columns of controls that a candidate has, on its scale. */
  listColumns(choice: Choice): Column[] {
    const { scaled, switches } = this.read(choice);
    return scaled.columns.filter((_, j) => switches[j]);
  }

  /** For each control, the weight of the candidates that have it. */
  weighControls(weighted: readonly Weighted[]): number[] {
    const { controls, singles } = this.study;
    const { shared } = this;
    const weights = controls.map(() => 0);
    for (const { choice, weight } of weighted) {
      const { switches } = this.read(choice);
      const members = switches.slice(0, shared).includes(1)
        ? weights.keys()
        : singles.filter((_, j) => switches[shared + j]);
      for (const j of members) weights[j] += weight;
    }
    return weights.map((weight) => Math.min(weight, 1));
  }
}
