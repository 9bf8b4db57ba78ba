import { type Series, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  attempt,
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
  isList,
  isRecord,
} from '@undula/linalg-core/internal/checks';
import { relabel, uniteLabels } from '../inputs/covariates.js';
import { AUTO_OPTIONS, type AutoModelsOptions, type AutoOptions } from '../inputs/options.js';
import { type Problem, readProblem, readSetting, type Setting } from '../inputs/problem.js';
import type { Inspection } from '../inspect/inspect.js';
import { learnShared } from '../inspect/learn-shared.js';
import { fitProblem } from '../results/fitted.js';
import { learnPriors, type Priors } from '../selection/prior.js';
import { PRIOR_SAMPLE, SHARED_SAMPLE } from '../tuning.js';
import { AutoFit } from './auto-fit.js';

/** Several series: an array of them, or an object that gives them names. */
export type ManySeries = readonly Series[] | Readonly<Record<string, Series>>;

/** A series' fit, or the reason why it has none. */
export type AutoResult =
  | {
      /** The fit. */
      readonly fit: AutoFit;
      /** Absent. */
      readonly error?: undefined;
    }
  | {
      /** Absent. */
      readonly fit?: undefined;
      /** What was wrong with the series. */
      readonly error: UndulaError;
    };

/** Each series, checked, with what they have in common. A fault in an option that all share is thrown. */
export function readProblems(
  series: ManySeries,
  options: AutoModelsOptions,
): (Problem | UndulaError)[] {
  const all = readEach(series, options);
  const labels = uniteLabels(
    all.flatMap((one) => (one instanceof UndulaError ? [] : [one.covariates])),
  );
  const problems = all.map((one): Problem | UndulaError =>
    one instanceof UndulaError ? one : { ...one, covariates: relabel(one.covariates, labels) },
  );
  const sound = problems.filter((one): one is Problem => !(one instanceof UndulaError));
  const shared = learnShared(sampleEvenly(sound.length, SHARED_SAMPLE).map((i) => sound[i]));
  return problems.map((one) => (one instanceof UndulaError ? one : { ...one, shared }));
}

function readEach(series: ManySeries, options: AutoModelsOptions): (Problem | UndulaError)[] {
  checkOptions('autoModels', options, [...AUTO_OPTIONS, 'onProgress']);
  const { start, covariates, onProgress, ...shared } = options;
  checkOptionalFunction('onProgress', onProgress);
  const given: unknown = series;
  if (
    (!Array.isArray(given) && !isRecord(given)) ||
    Object.values(given).some((y) => typeof y === 'number')
  )
    throw invalidArgument(
      'series',
      'an array of series, or an object of them (for one series, use autoModel)',
      given,
    );
  const entries = Object.entries<Series>(series);
  const starts = Array.isArray(start) ? (start as AutoOptions['start'][]) : undefined;
  if (starts && starts.length !== entries.length)
    throw invalidArgument('start', `one time, or ${entries.length} of them`, start);
  const longest = entries.reduce((most, [, y]) => Math.max(most, isList(y) ? y.length : 0), 0);
  const settings = new Map<unknown, Setting>();
  return entries.map(([key, y], i) => {
    const own = starts ? starts[i] : (start as AutoOptions['start']);
    const setting = settings.get(own) ?? readSetting({ ...shared, start: own }, longest);
    settings.set(own, setting);
    const name = Array.isArray(series) ? setting.name : key;
    return attempt(() =>
      readProblem(y, typeof covariates === 'function' ? covariates(i) : covariates, {
        ...setting,
        name,
      }),
    );
  });
}

function sampleEvenly(count: number, most: number): number[] {
  const sampled = Math.min(count, most);
  return range(sampled).map((i) => Math.floor((i * count) / sampled));
}

/** The indices of the series that the prior is learned from. */
export const sampleForPriors = (count: number): number[] => sampleEvenly(count, PRIOR_SAMPLE);

export function learnSharedPriors(inspections: Iterable<Inspection | UndulaError>): Priors {
  return learnPriors(
    [...inspections].flatMap((one) => (one instanceof UndulaError ? [] : (one.evidence ?? []))),
  );
}

export function finishFit(
  problem: Problem | UndulaError,
  inspection: Inspection | UndulaError,
  priors: Priors,
): AutoResult {
  if (problem instanceof UndulaError) return { error: problem };
  if (inspection instanceof UndulaError) return { error: inspection };
  return { fit: new AutoFit(fitProblem(problem, priors, inspection)) };
}
