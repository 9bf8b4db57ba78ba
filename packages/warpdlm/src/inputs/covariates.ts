import { type Notice, type Table, UndulaError } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import {
  describe,
  getColumn,
  listNames,
  readCovariates,
  toColumns,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import type { Covariate, ModelSpec } from '../model/spec.js';

/** A covariate may be missing only where its count is. */
function readValues(name: string, column: unknown, counts: Float64Array): Float64Array {
  const values = toSeries(name, column, { booleans: true });
  const gap = values.findIndex((value, t) => Number.isNaN(value) && !Number.isNaN(counts[t]));
  if (gap >= 0)
    throw new UndulaError(
      'INVALID_DATA',
      `${name}[${gap}] is missing. A covariate may be missing only where the count is.`,
    );
  return values;
}

const fillGaps = (values: Float64Array, centre: number) =>
  values.map((value) => (Number.isNaN(value) ? centre : value));

/** The covariates of some counts, each with the centre and scale that it has over them. */
export function scaleCovariates(
  table: Table | undefined,
  y: Float64Array,
  notices: Notice[],
): Covariate[] {
  const read = (name: string, column: unknown) => {
    const given = readValues(`covariates.${name}`, column, y);
    const values = observed(given);
    const constant = values.every((value) => value === values[0]);
    if (constant)
      notices.push(
        warning(
          'CONSTANT_COVARIATE',
          `The covariate ${describe(name)} is constant, so the data say nothing about its effect.`,
        ),
      );
    return {
      name,
      values: fillGaps(given, mean(values)),
      centre: mean(values),
      scale: constant ? 1 : Math.sqrt(variance(values)),
    };
  };
  const remedy = {
    option: 'futureCovariates',
    future: true,
    when: 'For rows after the last count',
  };
  return readCovariates(table, { rows: y.length, remedy, read });
}

/** The model with these covariate values after its last count, in place of any that it had. */
export function withFutureCovariates(
  spec: ModelSpec,
  name: string,
  table: Table | undefined,
  counts: Float64Array = new Float64Array(),
): ModelSpec {
  if (table == null) return spec;
  if (spec.covariates.length === 0)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `${name} was given, but the model has no covariates.`,
    );
  const columns = toColumns(name, table);
  const covariates = spec.covariates.map((covariate) => {
    const future = fillGaps(
      readValues(`${name}.${covariate.name}`, getColumn(columns, covariate.name), counts),
      covariate.centre,
    );
    return {
      ...covariate,
      values: concatenate([covariate.values.subarray(0, spec.y.length), future]),
    };
  });
  return { ...spec, covariates };
}

/** Refuses to go `steps` past the last count without the covariates' values there. */
export function checkCovariatesReach(
  { covariates, y }: ModelSpec,
  steps: number,
  option: string,
): void {
  const known = covariates.length > 0 ? covariates[0].values.length - y.length : Infinity;
  if (known >= steps) return;
  const names = listNames(covariates.map(({ name }) => name));
  throw new UndulaError(
    'INVALID_ARGUMENT',
    `The next ${steps} values of ${names} are needed, but ${known} are known. `,
    { remedy: { option, future: true } },
  );
}
