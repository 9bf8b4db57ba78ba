import { type Notice, type Series, type Table, UndulaError } from '@undula/linalg-core';
import {
  checkOptionalFunction,
  checkOptions,
  isList,
  isRecord,
  toColumns,
} from '@undula/linalg-core/internal/checks';
import type { ModelSpec, RunSpec } from '../model/spec.js';
import { checkCovariatesReach } from './covariates.js';
import { checkExposureReaches } from './exposure.js';
import { type JointWarpOptions, optionsFor } from './joint-options.js';
import { ofSeries } from './of-series.js';
import { type AnyWarpOptions, OPTIONS, readRun } from './options.js';
import { readModel } from './read-model.js';

/** A checked call, as plain data from which each chain can run on its own. */
export interface Plan {
  /** One for each series. */
  readonly specs: readonly ModelSpec[];
  readonly run: RunSpec;
  readonly notices: readonly Notice[];
}

/** The work of an iteration grows with nearly the fifth power of the number of series. */
const MOST_SERIES = 10;

export function planFit(y: Series, options: AnyWarpOptions): Plan {
  checkOptions('warpDLM', options, OPTIONS);
  if (isRecord(y) && !isList(y) && Object.values(y).some(isList))
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'y must be an array of numbers, but it is a table. Give one of its columns, or fit several with jointWarpDLM.',
    );
  return makePlan([{ name: 'y', counts: y, options }], options);
}

export function planJointFit(table: Table, options: JointWarpOptions): Plan {
  checkOptions('jointWarpDLM', options, OPTIONS);
  const { byName } = toColumns('counts', table);
  const names = [...byName.keys()];
  if (names.length < 2)
    throw new UndulaError(
      'INVALID_DATA',
      `counts must have a column for each of two series or more, but it has ${names.length}. Fit one series with warpDLM.`,
    );
  if (names.length > MOST_SERIES)
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `There are ${names.length} series, and a joint fit takes at most ${MOST_SERIES}. Fit them in groups, or one by one.`,
    );
  return makePlan(
    Array.from(byName, ([name, counts]) => ({
      name,
      counts,
      options: optionsFor(options, name, names),
    })),
    { ...options, nburn: options.nburn ?? 1000, postPred: options.postPred ?? false },
  );
}

/** The plan of some series, each with its own options. Of several, each warning says whose it is. */
export function makePlan(
  series: readonly { name: string; counts: unknown; options: AnyWarpOptions }[],
  running: Parameters<typeof readRun>[0] & Pick<AnyWarpOptions, 'onProgress'>,
): Plan {
  checkOptionalFunction('onProgress', running.onProgress);
  const notices: Notice[] = [];
  const specs = series.map(({ name, counts, options }) => {
    const own: Notice[] = [];
    const spec = readModel(name, counts, options, own);
    notices.push(...own.map((notice) => (series.length > 1 ? ofSeries(name, notice) : notice)));
    return spec;
  });
  const run = readRun(running, specs);
  for (const spec of specs) {
    checkCovariatesReach(spec, run.nAhead ?? 0, 'futureCovariates');
    checkExposureReaches(spec, run.nAhead ?? 0, 'futureExposure');
  }
  return { specs, run, notices };
}
