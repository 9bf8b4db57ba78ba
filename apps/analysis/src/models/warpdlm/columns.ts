import { listNames } from '@undula/linalg-core/internal/checks';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import type { JointWarpFit, WarpFit } from '@undula/warpdlm';
import { usageError } from '../../errors/usage-error.js';
import type { Context } from '../../input/context.js';
import { readNumbers } from '../../input/series.js';
import type { Source } from '../../input/source.js';

export type AnyWarpFit = WarpFit | JointWarpFit;

export const listSeries = (fit: AnyWarpFit): WarpFit[] =>
  'names' in fit ? fit.names.map((name) => fit.series(name)) : [fit];

/** A flag's one value for every series, or its value for each by name. */
export function bySeries<T>(
  option: string,
  values: readonly T[] | undefined,
  names: readonly string[],
): T | Record<string, T> | undefined {
  if (values === undefined || values.length <= 1) return values?.[0];
  if (values.length !== names.length)
    throw usageError(
      phrase`${argument(option)} has ${values.length} values, but it takes one, or one for each of ${listNames(names)}.`,
    );
  return Object.fromEntries(names.map((name, j) => [name, values[j]]));
}

/** The columns that a fit reads beside its counts. */
export interface Inputs {
  readonly covariates: readonly string[];
  /** One for all series, or one for each, with null where a series has no exposure. */
  readonly exposures: readonly (string | null)[];
}

export const listColumns = ({ covariates, exposures }: Inputs): string[] => [
  ...covariates,
  ...exposures.filter((name) => name !== null),
];

/** The command lists the counts, the covariates, and then the exposures. A fit of the library has no names for the last. */
export function listInputs(fit: AnyWarpFit, { columns }: Context): Inputs {
  const series = listSeries(fit);
  const [{ covariateNames: covariates, exposure: first }] = series;
  if (columns) return { covariates, exposures: columns.slice(series.length + covariates.length) };
  if (series.every(({ exposure }) => String(exposure) === String(first)))
    return { covariates, exposures: first ? ['exposure'] : [] };
  return {
    covariates,
    exposures: series.map(({ name, exposure }) => exposure && `exposure.${name}`),
  };
}

/** The covariates and the exposure of these rows, as options of the library. One series has a plain list of exposures. */
export function readInputs(
  source: Source,
  { covariates, exposures }: Inputs,
  names: readonly string[],
) {
  const table = Object.fromEntries(covariates.map((name) => [name, readNumbers(source, name)]));
  const each = exposures.map((name) =>
    name === null ? undefined : readNumbers(source, name, { min: 0 }),
  );
  return {
    covariates: covariates.length > 0 ? table : undefined,
    exposure: bySeries('exposure', each, names) as Float64Array | undefined,
  };
}
