import { FAMILIES } from '@undula/kdglm/internal';

/** Everything that decides a fit. The values are text, as the form and the address hold them. */
export const DEFAULTS = {
  /** A data set's name, or `OWN_FILE`. */
  data: 'airPassengers',
  sheet: '',
  dateOrder: '',
  decimal: '',
  missing: '',
  /** What a link that names no model means. The page opens with the example's model. */
  model: 'kdglm',
  time: '',
  y: '',
  by: '',
  /** Names, one a line. */
  covariates: '',
  /** `true`, or empty to go by a column of times. */
  rowOrder: '',
  absent: '',
  aggregate: '',
  /** The future values that were typed, as the JSON of {@link Edits}. */
  future: '',
  /** The group on show. Empty for all of them. */
  group: '',
  horizon: '12',
  holidays: '',
  /** `keep`, or empty to set them aside. */
  outliers: '',
  family: 'poisson',
  formula: '',
  N: '1',
  shape: '10',
  /** Further options of kdglm, as in `power=0.5 shift=1`. */
  options: '',
  period: '',
  nback: '1',
  rate: '',
  from: '',
  type: 'level',
  transformation: 'np',
  season: '',
  nsave: '5000',
};

export type Settings = Readonly<typeof DEFAULTS>;

/** Each covariate with a step ahead, counted from 0, and the text that was typed there. */
export type Edits = readonly (readonly [name: string, step: number, text: string])[];

export const OWN_FILE = 'file';

export const SETTING_NAMES = Object.keys(DEFAULTS) as (keyof Settings)[];

/** The settings of kdglm, which the automatic forecast fills in with its best candidate. */
export const EXPERT_NAMES: readonly string[] = ['formula', 'family', 'N', 'shape', 'options'];

/** The part of an address after #, which browsers send to no server. */
export function toHash(settings: Settings): string {
  const changed = SETTING_NAMES.filter(
    (name) => name === 'data' || settings[name] !== DEFAULTS[name],
  ).filter((name) => settings.model === 'kdglm' || !EXPERT_NAMES.includes(name));
  return `#${new URLSearchParams(changed.map((name) => [name, settings[name]])).toString()}`;
}

export function fromHash(hash: string): Settings | undefined {
  const given = new URLSearchParams(hash.slice(1));
  return given.has('data')
    ? (Object.fromEntries(
        SETTING_NAMES.map((name) => [name, given.get(name) ?? DEFAULTS[name]]),
      ) as Settings)
    : undefined;
}

/** The question that a model answers, by the name of its usual model. */
export const modelQuestion = (model: string): string =>
  model === 'kdglm' || model === 'warpdlm' ? 'forecast' : model;

export const splitLines = (text: string): string[] =>
  text.split('\n').filter((line) => line.trim() !== '');

export const readEdits = ({ future }: Settings): Edits => JSON.parse(future || '[]') as Edits;

/** An empty field is no value. */
export const numberIn = (text: string): number | undefined =>
  text.trim() === '' ? undefined : Number(text);

/** Whether a family of kdglm takes this option. */
export const takes = (family: string, option: string): boolean =>
  FAMILIES.some(({ name, options }) => name === family && Object.hasOwn(options, option));
