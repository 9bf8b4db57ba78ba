import { savedWarning } from '@undula/linalg-core/internal/notices';
import { type ModelSpec, varianceNames } from '../model/spec.js';
import { type FitRecord, VERSION } from './record.js';

/** Version 2 kept its warnings as text. */
interface SecondRecord extends Omit<FitRecord, 'notices'> {
  readonly warnings: readonly string[];
}

/** Version 1 has one series with at most one season, no exposure, and the default prior. */
interface FirstRecord extends Omit<SecondRecord, 'specs'> {
  readonly spec: Omit<ModelSpec, 'name' | 'seasons' | 'exposure' | 'priors' | 'asked'> & {
    readonly season: ModelSpec['seasons'][number] | null;
  };
}

function fromFirst({ spec: { season, ...spec }, run, ...rest }: FirstRecord): SecondRecord {
  const waits = run.nAhead === 0 && spec.covariates.length > 0;
  const added = {
    name: 'y',
    seasons: season ? [season] : [],
    exposure: null,
    priors: varianceNames(spec).map(() => null),
    asked: { transformation: spec.warp.name },
  };
  return { ...rest, specs: [{ ...spec, ...added }], run: waits ? { ...run, nAhead: null } : run };
}

/** The content of any version, as today's record. */
export function migrate(content: unknown, version: number): FitRecord {
  if (version === VERSION) return content as FitRecord;
  const { warnings, ...record } =
    version === 1 ? fromFirst(content as FirstRecord) : (content as SecondRecord);
  return { ...record, notices: warnings.map(savedWarning) };
}
