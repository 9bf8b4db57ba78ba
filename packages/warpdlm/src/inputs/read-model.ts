import { readClockChanges } from '@undula/calendar/internal';
import { type Notice, UndulaError } from '@undula/linalg-core';
import { checkChoice, checkInteger, checkNumber } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import {
  extent,
  mean,
  meanObserved,
  observed,
  variance,
} from '@undula/linalg-core/internal/statistics';
import { LeastSquares } from '../model/least-squares.js';
import type { ModelSpec } from '../model/spec.js';
import { fitKnots } from '../transformations/fit-knots.js';
import { isFormula } from '../transformations/formulas.js';
import { shapeNotices } from '../transformations/shape-notices.js';
import { type TransformationName, TRANSFORMATIONS } from '../transformations/transformation.js';
import { Warp, type WarpSpec } from '../transformations/warp.js';
import { readCounts } from './counts.js';
import { scaleCovariates, withFutureCovariates } from './covariates.js';
import { toRates, readExposure, withFutureExposure } from './exposure.js';
import { setAsideBeforeLaunch } from './launch.js';
import { mixtureKnots } from './mixture-knots.js';
import type { AnyWarpOptions } from './options.js';
import { readPriors } from './priors.js';
import { readSeasons } from './seasons.js';

type Design = Pick<ModelSpec, 'y' | 'seasons' | 'covariates' | 'clockChanges' | 'exposure'>;

const NO_KNOTS = { counts: new Float64Array(), values: new Float64Array() };

/** Checks one series and the model's options, and fits the transformation and the prior to them. */
export function readModel(
  name: string,
  values: unknown,
  options: AnyWarpOptions,
  notices: Notice[],
): ModelSpec {
  const type = checkChoice('type', options.type ?? 'level', ['level', 'trend']);
  const transformation = checkChoice(
    'transformation',
    options.transformation ?? (options.exposure == null ? 'np' : 'sqrt'),
    TRANSFORMATIONS,
  );
  const yMax =
    (options.yMax ?? Infinity) === Infinity ? Infinity : checkInteger('yMax', options.yMax, 1);
  const leadingZeros = checkChoice('leadingZeros', options.leadingZeros ?? 'auto', [
    'auto',
    'keep',
  ]);
  const given = readCounts(name, values, yMax);
  if (observed(given).length < 3)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `${name} has ${observed(given).length} observations, but a fit needs at least 3.`,
    );
  const whole = {
    name,
    y: given,
    seasons: readSeasons(options.season),
    ...(options.clockChanges?.length !== 0 &&
      options.clockChanges && { clockChanges: readClockChanges(options.clockChanges) }),
    covariates: scaleCovariates(options.covariates, given, notices),
  };
  const mayLaunch = leadingZeros === 'auto' && !isFormula(transformation);
  const data = { ...whole, ...(mayLaunch && setAsideBeforeLaunch(whole, notices)) };
  const { y } = data;
  const exposure = readExposure(options.exposure, data);
  // The latent scale is that of the counts at the usual exposure.
  const usual = exposure ? toRates(y, exposure).map(Math.round) : y;
  if (exposure) checkSuitsExposure(transformation, y, notices);
  const warp = fitWarp(transformation, { ...data, exposure, y: usual }, yMax, notices);
  const spec = {
    ...data,
    type,
    exposure,
    warp,
    priors: readPriors(options.prior, type),
    ...readScale(options, y, usual, new Warp(warp), notices),
    asked: {
      transformation,
      leadingZeros: options.leadingZeros == null ? undefined : leadingZeros,
      a0: options.a0 ?? undefined,
      R0: options.R0 ?? undefined,
    },
  };
  return withFutureExposure(
    withFutureCovariates(spec, 'futureCovariates', options.futureCovariates),
    'futureExposure',
    options.futureExposure,
  );
}

function checkSuitsExposure(name: TransformationName, y: Float64Array, notices: Notice[]): void {
  if (name === 'empirical')
    throw new UndulaError(
      'INVALID_ARGUMENT',
      "The transformation 'empirical' keeps heaps at fixed counts, which an exposure would move. It can be a covariate instead.",
      {
        remedy: {
          option: 'transformation',
          choices: ['sqrt', 'np'],
          when: 'To keep it as an exposure',
        },
      },
    );
  if (name !== 'sqrt' && meanObserved(y) < 2)
    notices.push(
      warning(
        'UNSUITED_TRANSFORMATION',
        `With counts this small, '${name}' does not keep their mean in proportion to the exposure.`,
        { remedy: { option: 'transformation', value: 'sqrt' } },
      ),
    );
}

function fitWarp(
  name: TransformationName,
  design: Design,
  yMax: number,
  notices: Notice[],
): WarpSpec {
  if (isFormula(name)) return { name, knots: NO_KNOTS, yMax };
  const counts = observed(design.y);
  const knots = fitKnots(name, counts, notices);
  if (name === 'np' && !design.exposure) notices.push(...shapeNotices(counts));
  if (knots.counts.length < 2) {
    const formula = design.exposure ? 'sqrt' : 'identity';
    notices.push(
      warning(
        'REPLACED_TRANSFORMATION',
        `The counts have too few distinct values for the '${name}' transformation, so the fit uses '${formula}'.`,
      ),
    );
    return { name: formula, knots: NO_KNOTS, yMax };
  }
  const isMixture =
    (name === 'np' || name === 'empirical') && design.seasons.length + design.covariates.length > 0;
  return {
    name,
    knots: isMixture ? mixtureKnots(knots, counts, new LeastSquares(design)) : knots,
    yMax,
  };
}

/** The prior lives on the scale of the transformed counts, at the `usual` exposure. */
function readScale(
  options: AnyWarpOptions,
  y: Float64Array,
  usual: Float64Array,
  warp: Warp,
  notices: Notice[],
): Pick<ModelSpec, 'a0' | 'R0' | 'largestSd'> {
  const latent = observed(usual).map((count) => warp.middle(count));
  const scale = Math.max(1, Math.sqrt(variance(latent)));
  const [low, high] = extent(latent);
  const identified = y.filter((count) => count > 0 && count < warp.yMax).length >= 6;
  if (!identified) {
    notices.push(
      warning(
        'FEW_VALUES',
        'Fewer than six counts lie strictly between 0 and their upper bound, so the latent scale is barely identified: V and W mostly reflect their prior.',
      ),
    );
  }
  return {
    a0: checkNumber('a0', options.a0 ?? mean(latent)),
    R0: checkNumber('R0', options.R0 ?? 10 * scale * scale, { above: 0, max: 1e100 }),
    largestSd: identified ? 1e4 * scale : Math.max(1, high - low),
  };
}
