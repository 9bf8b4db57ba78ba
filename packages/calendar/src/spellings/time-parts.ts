/** The part of a time that a column holds. */
export type TimePart =
  'year' | 'quarter' | 'month' | 'week' | 'dayOfYear' | 'day' | 'hour' | 'minute' | 'second';

const NAMES: readonly (readonly [TimePart, RegExp])[] = [
  ['dayOfYear', /^(doy|yday|day ?of ?(the )?year|julian( day)?)$/],
  [
    'week',
    /^((iso|epi|mmwr|calendar|year) ?)?(week|wk|woche|semaine|semana|kw)( ?(no|num|number|of ?year))?$/,
  ],
  ['year', /^((iso|epi|mmwr|calendar) ?)?(year|yr|yyyy|jahr|annee|ano|anno)$/],
  ['quarter', /^(quarter|qtr|q|quartal|trimestre)$/],
  ['month', /^(month|mon|mo|mm|mnth|monat|mois|mes|mese)$/],
  ['day', /^(day|dd|dy|tag|jour|dia|day ?of ?month)$/],
  ['hour', /^(hour|hr|hh|h|stunde|heure|hora)( ?(ending|of ?day))?$/],
  ['minute', /^(minute|min)$/],
  ['second', /^(second|sec)$/],
];

/** The part that a column's name announces. */
export function partNamed(name: string): TimePart | undefined {
  const plain = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[\s._-]+/g, ' ')
    .trim();
  return NAMES.find(([, pattern]) => pattern.test(plain))?.[0];
}

/** Whether a name has a word for a time in it, as `created_at` and `Date + hour` do. So does `lead time`. */
export const mentionsTime = (name: string): boolean =>
  /(?<!\p{L})(date|datum|fecha|time|zeit|timestamps?|datetime|epoch|unix|ts|t|dt|period|year|quarter|month|week|day|hour|created|updated|at)(?!\p{L})/iu.test(
    name.replace(/([a-z])([A-Z])/g, '$1 $2'),
  );
