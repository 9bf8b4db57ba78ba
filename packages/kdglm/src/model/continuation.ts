import { type Series, type Table, UndulaError } from '@undula/linalg-core';
import {
  checkOptions,
  concatenate,
  describe,
  invalidArgument,
  isList,
  isRecord,
  listNames,
  toSeries,
} from '@undula/linalg-core/internal';
import { inputNames } from '../blocks/names.js';
import type { Multivariate } from '../families/outcome.js';
import { readObserved } from '../inputs/read-observed.js';
import type { Data } from './data.js';
import type { Model, NamedOutcome } from './model.js';
import { toOutcomeData } from './outcome-data.js';

/** A value for each new time, or one for all of them. */
export type FutureValues = Series | ArrayLike<boolean> | number | boolean;

/** What a model needs to know about times after its data. */
export interface FutureInputs {
  /** Each covariate, under its block's name. The bare name of a block reaches all of its copies. */
  readonly covariates?: Readonly<Record<string, FutureValues>>;
  /** Each pulse, under its block's name, followed by its column's if there are several. */
  readonly pulses?: Readonly<Record<string, FutureValues>>;
  /** Each offset, under its outcome's name. By default the last one holds, with a warning. */
  readonly offsets?: Readonly<Record<string, FutureValues | Multivariate>>;
  /** Each multinomial total or number of trials, under its outcome's name. By default the last one holds, with a warning. */
  readonly totals?: Readonly<Record<string, Series | number>>;
  /** For a fit from formulas: a table of the columns that they read, in place of all the above. */
  readonly newData?: Table;
}

export const FUTURE_INPUTS = ['covariates', 'pulses', 'offsets', 'totals', 'newData'] as const;

/** What is known about some new times, in the model's order. `shift` comes from `offset(…)` terms. */
export interface Additions {
  readonly length: number;
  readonly inputs: readonly unknown[];
  readonly outcomes: readonly {
    data?: unknown;
    offset?: unknown;
    size?: unknown;
    shift?: Float64Array;
  }[];
}

const own = <T>(values: Readonly<Record<string, T>> | undefined, key: string) =>
  values && Object.hasOwn(values, key) ? values[key] : undefined;

/** Finds each input's values by its names, and refuses names that reach none. */
export function namedInputs({ block }: Model, future: FutureInputs, length: number): unknown[] {
  const names = inputNames(block);
  const given = { covariate: future.covariates, pulse: future.pulses };
  const missing: string[] = [];
  const found = block.inputs.map(({ kind }, i) =>
    names[i].map((name) => own(given[kind], name)).find((values) => values != null),
  );
  for (const kind of ['covariate', 'pulse'] as const) {
    const ofKind = (_: unknown, i: number) => block.inputs[i].kind === kind;
    checkOptions(`${kind}s`, given[kind] ?? {}, names.filter(ofKind).flat());
    const lacking = names
      .filter((each, i) => ofKind(each, i) && found[i] == null)
      .map(([name]) => name);
    if (lacking.length > 0) missing.push(`${kind}s needs ${listNames(lacking)}`);
  }
  if (missing.length > 0)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `The model needs its inputs at the ${length} new times: ${missing.join(', and ')}.`,
    );
  return found;
}

/** Finds each outcome's offset and size by its name. */
export function namedExtras(
  { outcomes }: Model,
  { offsets, totals }: FutureInputs,
): Additions['outcomes'] {
  checkOptions(
    'offsets',
    offsets ?? {},
    outcomes.filter(({ partial }) => !partial).map(({ name }) => name),
  );
  checkOptions(
    'totals',
    totals ?? {},
    outcomes.filter(({ sizes }) => sizes !== 'none').map(({ name }) => name),
  );
  return outcomes.map(({ name }) => ({ offset: own(offsets, name), size: own(totals, name) }));
}

/** The stretch of data that follows `before`. */
export function continuation(
  model: Model,
  before: Data,
  additions: Additions,
  warnings: string[],
): Data {
  const { length } = additions;
  const inputs = additions.inputs.map((given, i) => {
    const name = inputNames(model.block)[i][0];
    const values = toSeries(name, isList(given) ? given : new Array(length).fill(given), {
      booleans: true,
    });
    if (values.length !== length)
      throw invalidArgument(name, `${length} values, one for each new time`, given);
    return concatenate([before.inputs[i].subarray(before.length), values]);
  });
  const outcomes = model.outcomes.map((spec, i) => {
    const { data, offset, size, shift: terms } = additions.outcomes[i];
    const observed = readObserved(spec, { data: data ?? blank(spec, length), offset, size });
    const found = observed.y.length / spec.columns.length;
    if (found !== length)
      throw new UndulaError(
        'INVALID_DATA',
        `The new data must be equally long, but ${describe(spec.name)} has ${found} values and not ${length}.`,
      );
    const shift = terms?.length
      ? terms.map((term, j) => term + (observed.shift.at(j) ?? 0))
      : observed.shift;
    const result = toOutcomeData(spec, { ...observed, shift }, before.outcomes[i]);
    const assumed = (what: string, option: string) =>
      warnings.push(
        `No ${what} was given for ${describe(spec.name)}, so the last one holds. Give it in ${option}.`,
      );
    if (shift.length < result.shift.length) assumed('offset', 'offsets');
    if (
      size == null &&
      spec.sizes !== 'none' &&
      (data == null || spec.sizes === 'trials') &&
      result.size.some((total) => total > 1)
    )
      assumed('total', 'totals');
    const over =
      spec.sizes === 'trials' ? result.y.findIndex((count, t) => count > result.size[t]) : -1;
    if (over >= 0)
      throw new UndulaError(
        'INVALID_DATA',
        `The count ${result.y[over]} of ${describe(spec.name)} is above its ${result.size[over]} trials. Give them in totals.`,
      );
    return result;
  });
  return { start: before.start + before.length, length, inputs, outcomes };
}

function blank({ columns }: NamedOutcome, length: number): unknown {
  return Object.fromEntries(columns.map((column) => [column, new Float64Array(length).fill(NaN)]));
}

/** An outcome's new values may come bare, or as `{ data, offset, N }` as in R. */
export function unwrap(spec: NamedOutcome, value: unknown): Additions['outcomes'][number] {
  if (!isRecord(value) || !('data' in value) || spec.columns.includes('data'))
    return { data: value };
  checkOptions(`The new data of ${describe(spec.name)}`, value, ['data', 'offset', 'N']);
  return { data: value.data, offset: value.offset, size: value.N };
}
