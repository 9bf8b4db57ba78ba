import { list, spellFlag } from '@undula/analysis';
import { FAMILY_OPTIONS } from '@undula/kdglm/internal';
import { checkChoice } from '@undula/linalg-core/internal/checks';
import { splitLines, numberIn, modelQuestion, type Settings, takes } from '../settings.js';

export type Flags = Readonly<
  Record<string, string | number | boolean | readonly (string | number)[] | undefined>
>;

/** More waves than this mostly follow the noise of a real record. */
const MOST_WAVES = 4;

const numberOrText = (text: string) =>
  text.trim() === '' ? undefined : Number.isNaN(Number(text)) ? text : Number(text);

/** The pairs of `name=value` that kdglm takes beside its formula. */
function moreOptions(text: string): Flags {
  const known = [...FAMILY_OPTIONS.keys(), 'update', 'discounts', 'pMonit'];
  const pairs = text
    .replace(/\s*=\s*/g, '=')
    .split(/[\s,]+/)
    .filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [name, value = ''] = pair.split('=');
      return [checkChoice('The name of an option', name, known), numberOrText(value)];
    }),
  );
}

function ownFlags(settings: Settings): Flags {
  const { model, family, y, N, shape, type, transformation } = settings;
  const [period, names] = [numberOrText(settings.period), splitLines(settings.covariates)];
  const covariates = names.length > 0 ? names : undefined;
  switch (model) {
    case 'forecast':
      return {
        y,
        covariates: covariates ?? false,
        holidays: settings.holidays.trim(),
        clean: settings.outliers === 'keep' ? false : undefined,
      };
    case 'kdglm':
      return {
        family,
        formula: splitLines(settings.formula),
        N: takes(family, 'N') ? numberOrText(N) : undefined,
        phi: takes(family, 'phi') ? numberIn(shape) : undefined,
        dispersion: takes(family, 'dispersion') ? numberIn(shape) : undefined,
        ...moreOptions(settings.options),
      };
    case 'warpdlm':
      return {
        y,
        covariates,
        type,
        transformation: [transformation],
        season: settings.season ? [Number(settings.season)] : undefined,
        nsave: Number(settings.nsave),
        seed: 1,
      };
    case 'fmm':
      return {
        y: y ? [y] : undefined,
        covariates,
        nback: numberOrText(settings.nback),
        maxWaves: settings.nback === 'auto' ? MOST_WAVES : undefined,
        period,
        // Measurements over several cycles seldom err independently. Channels cannot allow for that.
        ...(period !== undefined && !y.includes(',') && { band: true, errors: 'correlated' }),
      };
    case 'ecg':
      return {
        leads: y ? list(y) : undefined,
        rate: numberIn(settings.rate),
        from: numberIn(settings.from),
      };
    default:
      return { period, seed: 1 };
  }
}

/** The flags that the command would be given for these settings. */
export function toFlags(settings: Settings): Flags {
  const { model, time, by, absent, aggregate, horizon } = settings;
  const forecasts = modelQuestion(model) === 'forecast';
  const flags: Flags = {
    ...((forecasts || model === 'fmm') && {
      time,
      by,
      rowOrder: settings.rowOrder && time === '' ? true : undefined,
    }),
    ...ownFlags(settings),
    ...(forecasts && { absent, aggregate, forecast: numberIn(horizon) }),
  };
  return Object.fromEntries(
    Object.entries(flags).filter(([, value]) => value !== '' && value !== undefined),
  );
}

/** Flags whose lists are given by repeating them. */
const REPEATED = ['formula', 'text'];

/** The flags as the words of a command line. */
export function toWords(flags: Flags): string[] {
  return Object.entries(flags).flatMap(([name, value]) => {
    const flag = spellFlag(name);
    if (typeof value === 'boolean') return value ? flag : flag.replace('--', '--no-');
    const values = REPEATED.includes(name) ? [value].flat() : [value];
    return values.flatMap((each) => [flag, String(each)]);
  });
}
