import { isAbsent } from '@undula/calendar/internal';
import type { Cell } from '@undula/linalg-core';

const words = (name: string) =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

const named = (pattern: RegExp) => (name: string) => pattern.test(words(name));

/** Whether a name is that of codes, which are labels even where they look like numbers. */
export const isLabelName = named(
  /^(store|shop|sku|item|product|series|group|region|site|station|subject|patient|gene|zip|postcode|dept|department|branch|location|sensor|device|geneid|entrez(id)?|probe(set)?)$|(^| )(id|code|key|no|nr|nbr)$/,
);
export const isTimeName = named(
  /^(ds|t|time|timestamp|date|datetime|period|index|rowname|sample|step|sec|secs|seconds|hours|days|elapsed|yyyymm(dd)?|yyyyww|year ?(month|week))$/,
);
/** A logger's or a spreadsheet's own count of its rows. */
export const isCounterName = (name: string): boolean =>
  name === '#' || /^(record|row|line|unnamed 0)$/.test(words(name));

export const isUnitName = named(
  /(^| )(currency|ccy|währung|devise|moneda|unit|uom|unit of measure(ment)?|einheit)$|^units$/,
);

export const isPriceName = named(/(^| )price$|^(\d )?(close|close last|last|settle)$|^\w+ close$/);

export const isVolumeName = named(/(^| )(volumes?|vol)$/);

export const isCovariateName = named(
  /(^| )(price|promo(tion)?|holiday|discount|event|campaign|open|weekend|snap)s?( |$)/,
);

/** The names of what people model, the plainest first. */
export const VALUE_NAMES = [
  named(/^(y|value|values|target|n|count|counts|obs value)$/),
  named(
    /(^| )(units|sold|sales|qty|quantity|demand|cases|calls|visits|orders|count|admissions|load)( |$)/,
  ),
];

/** The cells that are not absent, or the first so many of them. */
export function presentIn(cells: ArrayLike<Cell>, most = Infinity): Cell[] {
  const present: Cell[] = [];
  for (let row = 0; row < cells.length && present.length < most; row++)
    if (!isAbsent(cells[row])) present.push(cells[row]);
  return present;
}

export function holdsNumbers(cells: ArrayLike<Cell>): boolean {
  const [first] = presentIn(cells, 1);
  return typeof first === 'number' || typeof first === 'boolean';
}

/** Whether a column is text that goes back and forth between two states, such as yes and no. */
export function isState(name: string, cells: ArrayLike<Cell>): boolean {
  if (isLabelName(name) || holdsNumbers(cells)) return false;
  const present = presentIn(cells);
  const changes = present.filter((cell, i) => i > 0 && cell !== present[i - 1]);
  return changes.length > 1 && new Set(present).size === 2;
}

export function isDummy(cells: ArrayLike<Cell>): boolean {
  for (let row = 0; row < cells.length; row++)
    if (!isAbsent(cells[row]) && Number(cells[row]) !== 0 && Number(cells[row]) !== 1) return false;
  return true;
}
