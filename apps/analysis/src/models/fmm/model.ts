import { fitFMM, fitMultichannelFMM, fromJSON, r2Stop } from '@undula/fmm';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { usageError } from '../../errors/usage-error.js';
import { timeNames } from '../../input/in-time-order.js';
import { readNumbers, onlySignal, signalColumns } from '../../input/series.js';
import type { Source } from '../../input/source.js';
import { list } from '../../options/list.js';
import type { Model } from '../model.js';
import { readBounds } from './bounds.js';
import { readClock } from './clock.js';
import { type AnyFMMFit, describeFmm } from './describe.js';
import { type FmmFlags, scanOptions } from './flags.js';

function chooseChannels(
  source: Source,
  { y, allChannels, time, covariates = [] }: FmmFlags,
): string[] {
  if (y)
    return y
      .flatMap((name) => (source.find(name) === undefined ? list(name) : [name]))
      .map((name) => source.resolve(name));
  const taken = [...timeNames(time), ...covariates];
  return allChannels ? signalColumns(source, taken) : [onlySignal(source, taken)];
}

export const fmmModel: Model<AnyFMMFit, FmmFlags> = {
  name: 'fmm',
  takesUnevenTimes: true,
  wanted: ({ y, covariates = [] }) => y && [...y, ...y.flatMap(list), ...covariates],

  fit(file, flags, { notices, onProgress }) {
    const columns = flags.aggregate === 'count' ? ['count'] : chooseChannels(file, flags);
    const { source, axis, clock } = readClock(file, flags, columns, notices);
    const { nback, maxWaves, maxiter, trend, errors, weights } = flags;
    const { betaRestrictions, omegaRestrictions, betaOmegaRestrictions } = flags;
    const covariates = flags.covariates?.map((name) => source.resolve(name)) ?? [];
    const makeTable = (names: readonly string[]) =>
      Object.fromEntries(names.map((name) => [name, readNumbers(source, name)]));
    const options = {
      ...scanOptions(flags),
      ...clock,
      nback,
      maxWaves,
      maxiter,
      trend,
      covariates: makeTable(covariates),
      bounds: readBounds(flags, nback),
      betaRestrictions,
      omegaRestrictions,
      betaOmegaRestrictions,
      onProgress,
    };
    const stopFunction = flags.r2Stop === undefined ? undefined : r2Stop(flags.r2Stop);
    const context = { time: flags.time ?? null, axis, columns: [...columns, ...covariates] };
    if (columns.length === 1) {
      if (weights)
        throw usageError('Weights are for several channels, but there is one.', {
          option: 'weights',
          value: null,
        });
      const y = readNumbers(source, columns[0]);
      return { fit: fitFMM(y, { ...options, stopFunction, errors }), context };
    }
    if (stopFunction ?? errors)
      throw usageError(
        phrase`${argument('errors')} and ${argument('r2Stop')} are for one channel, but there are several.`,
      );
    return { fit: fitMultichannelFMM(makeTable(columns), { ...options, weights }), context };
  },

  describe: describeFmm,
  open: (saved) => fromJSON<AnyFMMFit>(saved),
};
