// Models that are valid, but seldom what their author meant.
import { describe, formatNumber, listNames, sum } from '@undula/linalg-core/internal';
import type { Machine } from '../filter/machine.js';
import type { Track } from '../filter/track.js';
import type { Data } from '../model/data.js';
import type { Model } from '../model/model.js';

/** The first values are this many, and are far from their prior beyond this many standard deviations. */
const FIRST_VALUES = 20;
const FAR = 3;

/** A predictor that nothing reads is usually a typo, or an option among a block's weights. */
export function unusedPredictorWarnings({ block, outcomes }: Model): string[] {
  const unused = block.predictors.filter(
    (name) =>
      !outcomes.some(({ predictors }) => predictors.includes(name)) &&
      !block.entries.some(({ target, value }) => target === 'F' && value === name),
  );
  if (unused.length === 0) return [];
  return [
    `No outcome reads these predictors: ${listNames(unused)}. Check their spelling; a block's options go in its second argument.`,
  ];
}

/** The default priors sit near 0, and hold a normal mean back for long if the data do not. */
export function distantPriorWarnings(machine: Machine, data: Data, { prior }: Track): string[] {
  const { model, system, predictors, n } = machine;
  return model.outcomes.flatMap(({ name, family, columns, predictors: own }, i) => {
    if (!family.name.startsWith('normal')) return [];
    const { y, used } = data.outcomes[i];
    const t = used.indexOf(1);
    if (t < 0) return [];
    system.load(t, data);
    const [f, q] = [new Float64Array(1), new Float64Array(1)];
    return columns.flatMap((_, j) => {
      const values = y
        .subarray(t * columns.length, (t + FIRST_VALUES) * columns.length)
        .filter((value, k) => k % columns.length === j && !Number.isNaN(value));
      if (values.length < 5) return [];
      const mean = sum(values) / values.length;
      const variance = sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
      const chosen = [model.block.predictors.indexOf(own[j])];
      predictors.mean(chosen, prior.mean, t * n, f);
      predictors.covariance(chosen, prior.cov, t * n * n, new Float64Array(n), q);
      if (Math.abs(mean - f[0]) <= FAR * Math.sqrt(q[0] + variance)) return [];
      const show = (value: number) => formatNumber(value, 3);
      return [
        `${describe(name)} starts near ${show(mean)}, far from its prior of ${show(f[0])} ± ${show(Math.sqrt(q[0]))}, which holds the fit back. Give its blocks an a1 and an R1 on the data's scale.`,
      ];
    });
  });
}
