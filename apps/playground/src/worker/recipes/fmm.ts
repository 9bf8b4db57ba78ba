import { fitFMM } from '@undula/fmm';
import type { Series } from '@undula/linalg-core';
import { fmmOverview } from '@undula/plot/internal';
import { numberIn } from '../../settings.js';
import { columnCode, optionsCode, type RecipeMaker } from '../recipe.js';

export const fmmRecipe: RecipeMaker = ({ y, time, ...settings }, table) => {
  const options = { nback: Number(settings.nback), period: numberIn(settings.period) };
  // With a period, numeric times are used as they are: uneven and repeated ones too.
  const ownClock = options.period !== undefined && typeof table[time]?.[0] === 'number';
  return {
    package: 'fmm',
    call: 'fitFMM',
    code: `${columnCode(y)}, ${optionsCode(options, ...(ownClock ? [`timePoints: ${columnCode(time)}`] : []))}`,
    flags: [
      ['y', y],
      ['nback', options.nback],
      ['period', options.period],
    ],
    aligns: !ownClock,
    run(data, setting, onProgress) {
      const fit = fitFMM(data[y] as Series, {
        ...options,
        timePoints: ownClock ? (data[time] as Series) : undefined,
        onProgress,
      });
      const rows = Array.from(fit.data, (observation, i) => ({
        time: ownClock ? fit.timePoints[i] : i,
        observation,
        prediction: fit.fittedValues[i],
        residual: fit.residuals[i],
      }));
      return {
        summary: String(fit.summary()),
        warnings: fit.warnings,
        charts: fmmOverview(fit, { ...setting, yLabel: y }),
        rows,
        steps: 0,
      };
    },
  };
};
