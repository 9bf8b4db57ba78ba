import { Power } from '@undula/forecast-core/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { mean } from '@undula/linalg-core/internal/statistics';
import { isFine } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings } from '../model/findings.js';
import { cleanedValues } from '../model/prepared.js';
import { type Feature, type LagDesign, ORIGIN, type Reading, TARGET } from './design.js';
import { fillFromLags, lagged, movingMean, sampleQuantiles } from './moving.js';

const YEAR = 365.25 / 7;

/** Each lead has its own regression, and so many are weighed together. */
const [LEADS, TOGETHER] = [24, 4];

/** Whether weekly values swell to many times their usual size in most years, as an epidemic does. */
export function isEpidemic(
  { calendar, covariates, holidays, periods }: Problem,
  values: Float64Array,
): boolean {
  const isWeekly = isFine(calendar) && periods?.length === 1 && Math.abs(periods[0] - YEAR) < 1;
  if (!isWeekly || covariates.length + holidays.length > 0 || values.length < 4 * YEAR)
    return false;
  const quantile = sampleQuantiles(values);
  return quantile(0) >= 0 && quantile(0.95) > 8 * quantile(0.25);
}

/**
 * A regression of the logarithm on that of the last weeks and on the time of year. It also has the
 * means of the last half year and year, since an epidemic slows as it uses up those it can infect.
 */
export function designWeekly(problem: Problem, findings: Findings, until: number): LagDesign {
  const { from, to, shift } = findings;
  const y = cleanedValues(problem, findings);
  const scale = new Power(0, shift);
  const filled = fillFromLags(y, [1], y[0]);
  const toScale = (values: Float64Array) =>
    values.map((value) => scale.forward(Math.max(value, 1e-9 - shift)));
  const z = toScale(filled);
  const base: Reading = [z, ORIGIN];
  const centre = mean(z);
  const earlier = [
    lagged(z, 1),
    lagged(z, 2),
    ...[8, 26, 52].map((weeks) => toScale(movingMean(filled, weeks))),
  ];
  const waves = [1, 2].flatMap((harmonic) =>
    [Math.cos, Math.sin].map((wave) =>
      new Float64Array(until - from).map((_, i) => wave((2 * Math.PI * harmonic * i) / YEAR)),
    ),
  );
  const plans = range(LEADS / TOGETHER).map((i) =>
    range(TOGETHER, i * TOGETHER + 1).map((lead) => ({ last: lead, samples: [lead] })),
  );
  return {
    z: z.map((value, i) => (Number.isNaN(y[i]) ? NaN : value)),
    scale,
    times: Int32Array.from(range(to - from, from)),
    indexAt: (time) => time - from,
    base: [base],
    features: [
      [[z.map((value) => value - centre), ORIGIN]],
      ...earlier.map((values): Feature => [[values, ORIGIN], base]),
      ...waves.map((values): Feature => [[values, TARGET]]),
    ],
    locate(anchors, origin, target) {
      anchors[TARGET] = target;
      anchors[ORIGIN] = origin;
    },
    stride: 1,
    firstOrigin: 26,
    trials: 156,
    halfLives: [1000],
    errorHalfLives: [150],
    findBlocks: (lead) =>
      lead > LEADS
        ? undefined
        : { blocks: plans[Math.ceil(lead / TOGETHER) - 1], own: (lead - 1) % TOGETHER },
    isAlone: false,
    isKnownAlone: () => false,
  };
}
