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
import { checkStep, nameStep, openPrior, type TablePrior } from './saved-prior.js';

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

/** A table that is ready to be fitted. */
interface Problems {
  /** Each series, checked, or else what is wrong with it. */
  readonly problems: readonly (Problem | UndulaError)[];
  /** What they have in common. The odds of the candidates are there only if a prior was given. */
  readonly common: Omit<TablePrior, 'priors'> & { readonly priors?: Priors };
}

const isSound = (one: Problem | UndulaError): one is Problem => !(one instanceof UndulaError);

/** A fault in an option that all the series share is thrown. */
export function readProblems(
  series: ManySeries,
  options: AutoModelsOptions,
  caller: 'autoModels' | 'learnPrior' = 'autoModels',
): Problems {
  const more = caller === 'autoModels' ? (['prior'] as const) : [];
  checkOptions(caller, options, [...AUTO_OPTIONS, 'onProgress', ...more]);
  const { prior: saved, ...rest } = options;
  const prior = saved == null ? undefined : openPrior(saved);
  const all = readEach(series, rest);
  const first = all.find(isSound);
  if (prior && first) checkStep(prior, first.calendar);
  const labels = prior
    ? new Map(prior.labels)
    : uniteLabels(all.filter(isSound).map((one) => one.covariates));
  const labelled = all.map((one): Problem | UndulaError =>
    isSound(one) ? { ...one, covariates: relabel(one.covariates, labels) } : one,
  );
  const sound = labelled.filter(isSound);
  const common = prior ?? {
    step: first ? nameStep(first.calendar) : null,
    labels: [...labels],
    shared: learnShared(sampleEvenly(sound.length, SHARED_SAMPLE).map((i) => sound[i])),
  };
  const problems = labelled.map((one) => (isSound(one) ? { ...one, shared: common.shared } : one));
  return { problems, common };
}

function readEach(
  series: ManySeries,
  options: Omit<AutoModelsOptions, 'prior'>,
): (Problem | UndulaError)[] {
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

/** The indices of at most so many items, spread over all of them. */
export function sampleEvenly(count: number, most: number): number[] {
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
