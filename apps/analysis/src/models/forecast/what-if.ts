import type { AutoFit } from '@undula/forecast';
import { compareForecasts, type ForecastComparison } from '@undula/forecast-core';
import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { attempt, describe, failure } from '@undula/linalg-core/internal/checks';
import { note, phrase } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import type { Context } from '../../input/context.js';
import { futureRows } from '../../input/later-rows.js';
import { BASELINE, type ScenarioRows } from '../../input/scenarios.js';
import { type Columns, Source } from '../../input/source.js';
import type { DatedNotice } from '../../notices/dated-notice.js';
import type { AutoFlags } from './flags.js';

/** A scenario's rows, from the first step of the forecast. */
function placeScenario(
  { name, rows }: ScenarioRows,
  fit: AutoFit,
  context: Context,
  notices: DatedNotice[],
): Source | undefined {
  const heard: DatedNotice[] = [];
  const placed = attempt(() => futureRows({}, rows, context, fit.length, heard));
  // A scenario may skip the times at which it changes nothing.
  notices.push(...heard.filter(({ code }) => code !== 'ABSENT_TIMES'));
  if (!(placed instanceof UndulaError)) return placed?.future;
  throw failure(
    placed.code,
    phrase`Scenario ${describe(name)}: ${placed.phrase ?? placed.message}`,
  );
}

/** The covariates of a scenario, with those of the baseline wherever it gives none. */
function overlay(
  names: readonly string[],
  steps: number,
  own?: Source,
  baseline?: Source,
): Columns {
  const [top, bottom] = [own, baseline].map(
    (source) => new Map(Object.entries(source?.pick(names) ?? {})),
  );
  return Object.fromEntries(
    names.map((name) => [
      name,
      range(steps).map((i) => top.get(name)?.[i] ?? bottom.get(name)?.[i] ?? null),
    ]),
  );
}

/** Compares the scenarios with the baseline: the `future` rows, or else those that the fit has kept, or else the first scenario. */
export function compareScenarios(
  fit: AutoFit,
  context: Context,
  { forecast, predCred, seed = 1 }: AutoFlags,
  future: Source | undefined,
  scenarios: readonly ScenarioRows[],
  notices: DatedNotice[],
): ForecastComparison {
  const names = fit.covariateNames;
  if (names.length === 0)
    throw new UndulaError(
      'INVALID_DATA',
      'The fit has no covariates, so its scenarios cannot differ.',
    );
  const rows = future ?? (context.future && new Source(context.future));
  const given = rows && futureRows({}, rows, context, fit.length, notices)?.future;
  const placed = scenarios.map((each) => placeScenario(each, fit, context, notices));
  const longest = Math.max(1, ...placed.map((own) => own?.rows ?? 0));
  // A fit that was updated, or that the library saved, has future rows that only it can read.
  const hasKept =
    !given &&
    !fit.data.every(Number.isNaN) &&
    !(attempt(() => fit.forecast(forecast ?? longest)) instanceof UndulaError);
  const baseline = given ?? (hasKept ? undefined : placed[0]);
  if (!baseline && !hasKept)
    throw new UndulaError(
      'INVALID_DATA',
      `The first scenario, ${describe(scenarios[0].name)}, is the baseline, but has no rows of this series.`,
    );
  const steps = forecast ?? baseline?.rows ?? longest;
  if (forecast === undefined && longest > steps)
    notices.push(
      note(
        'LONGER_SCENARIO',
        `The scenarios are compared over the baseline's ${counted(steps, 'step')}, although one has ${longest}.`,
      ),
    );

  const toFuture = (own?: Source) =>
    (own ?? baseline) ? { covariates: overlay(names, steps, own, baseline) } : {};
  const futures = new Map([
    ...(given || hasKept ? [[BASELINE, toFuture()] as const] : []),
    ...scenarios.map(({ name }, i) => [name, toFuture(placed[i])] as const),
  ]);
  return compareForecasts(fit, steps, futures, { predCred, seed });
}
