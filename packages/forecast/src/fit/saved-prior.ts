import { type Saved, UndulaError } from '@undula/linalg-core';
import { invalidArgument, isRecord } from '@undula/linalg-core/internal/checks';
import { load, save } from '@undula/linalg-core/internal/saving';
import { type Calendar, readCalendar } from '../inputs/calendar.js';
import type { AutoOptions } from '../inputs/options.js';
import type { Shared } from '../inputs/shared.js';
import type { Priors } from '../selection/prior.js';

const FORMAT = 'undula/prior';
const VERSION = 1;

/** What the series of a table have in common, as {@link learnPrior} gives it. It is ready for `JSON.stringify`. */
export type SavedPrior = Saved<'undula/prior'>;

/** All that the series of a table learn from each other. */
export interface TablePrior {
  /** Their step, if it is known. */
  readonly step: string | null;
  /** The labels of each covariate that has any. */
  readonly labels: readonly (readonly [name: string, labels: readonly string[]])[];
  readonly shared: Shared | null;
  readonly priors: Priors;
}

/** Times that are plain numbers tell nothing of how long a step is. */
export const nameStep = ({ axis }: Calendar): string | null =>
  axis && axis.unit !== 'number' ? `${axis.step} ${axis.unit}` : null;

export const savePrior = (prior: TablePrior): SavedPrior => save(FORMAT, prior, VERSION);

/** A prior that serves one call after another is opened once. */
const opened = new WeakMap<object, TablePrior>();

export function openPrior(saved: unknown): TablePrior {
  if (!isRecord(saved) || saved.format !== FORMAT)
    throw invalidArgument('prior', 'a prior that was learned and saved', saved);
  const prior =
    opened.get(saved) ?? load(saved, { [FORMAT]: (content: TablePrior) => content }, VERSION);
  opened.set(saved, prior);
  return prior;
}

/** Seasons and the noise of a step mean nothing at another step. */
export function checkStep(prior: TablePrior, calendar: Calendar): void {
  const step = nameStep(calendar);
  if (step === null || prior.step === null || step === prior.step) return;
  throw new UndulaError(
    'INVALID_ARGUMENT',
    'The prior was learned from series with another step than these have.',
    { remedy: { option: 'prior', value: null } },
  );
}

/** Refuses a prior that series with these options could not use. */
export function checkPrior(saved: unknown, options: AutoOptions): void {
  checkStep(openPrior(saved), readCalendar(options));
}
