import { Power, PowerT, type Support } from '@undula/forecast-core/internal';
import type { Distribution } from '@undula/linalg-core/internal/distributions';
import type { CandidateModel } from '../bank/candidate.js';
import { MOST_DEGREES, NARROWING } from '../tuning.js';
import { CountMixture } from './count-mixture.js';
import { InLots, type Lots } from './lots.js';
import { sharedT } from './shared-t.js';

/** What one candidate expects of its predictor at each step. */
export interface CandidateForecast extends CandidateModel {
  readonly weight: number;
  readonly f: Float64Array;
  readonly Q: Float64Array;
  readonly unit: number;
  readonly degrees: number;
}

/** The forecast of each step by negative binomial candidates: their mixture. */
export function mixCounts(
  forecasts: readonly CandidateForecast[],
  lots?: Lots,
): (step: number) => Distribution {
  return (step) => {
    const mixture = new CountMixture(
      forecasts.map(({ weight, structure, f, Q }) => ({
        weight,
        dispersion: structure.dispersion as number,
        f: f[step],
        Q: Q[step],
      })),
    );
    return lots ? new InLots(mixture, lots) : mixture;
  };
}

/** A blend of the candidates with another model: its median, the values one scale to each side, and the weight of that scale beside theirs. */
export interface Share {
  readonly weight: number;
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

/**
 * The forecast of each step by normal candidates: one t on the scale of their mean power. Its centre
 * and spread are the means of theirs, and their disagreement widens it, as does `widening`. `other`
 * is given their median, and may blend another model with it.
 */
export function blendAmounts(
  forecasts: readonly CandidateForecast[],
  { shift, ...support }: Support & { shift: number },
  widening: (step: number) => number,
  other?: (step: number, median: number) => Share | undefined,
): (step: number) => PowerT {
  const meanPower = forecasts.reduce((sum, { weight, power }) => sum + weight * power, 0);
  const common = new Power(meanPower > 0.999 ? 1 : meanPower, shift);
  const t = sharedT(Math.min(Math.max(forecasts[0].degrees, 1), MOST_DEGREES));
  const scales = forecasts.map(({ power }) => new Power(power, shift));
  const onCommon = (i: number, z: number) => common.forward(scales[i].back(z));
  return (step) => {
    const origin = onCommon(0, forecasts[0].f[step]);
    const widened = widening(step);
    let [first, second, spread] = [0, 0, 0];
    for (let i = 0; i < forecasts.length; i++) {
      const { weight, f, Q, unit } = forecasts[i];
      const offset = onCommon(i, f[step]) - origin;
      const sd = widened * Math.sqrt(unit * (Q[step] + 1));
      first += weight * offset;
      second += weight * offset * offset;
      spread += (weight * (onCommon(i, f[step] + sd) - onCommon(i, f[step] - sd))) / 2;
    }
    let scale = NARROWING * Math.sqrt(spread * spread + Math.max(second - first * first, 0));
    let centre = origin + first;
    const share = other?.(step, common.back(centre));
    if (share) {
      const [low, median, high] = [share.low, share.median, share.high].map((y) =>
        common.forward(common.power === 1 ? y : Math.max(y, 1e-6 * (share.high + shift) - shift)),
      );
      if (Number.isFinite(low + high))
        [centre, scale] = [median, (share.weight * (high - low)) / 2 + (1 - share.weight) * scale];
    }
    return new PowerT({
      t,
      centre,
      spread: Math.max(scale, 1e-150),
      scale: common,
      support,
      point: 'mean',
    });
  };
}
