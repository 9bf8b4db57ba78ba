import { Random } from '@undula/linalg-core';

const MISSING = ['', '', 'NA', 'n.a.', '-', '.', 'null', 'None', '#N/A', 'NaN'];
const STRAYS = [
  '12x',
  '1,5',
  '1.5',
  '1.234',
  '1,234',
  '5.',
  '.5',
  ',5',
  '+3',
  '1e3',
  '-',
  '-0',
  'Inf',
  '5%',
  '€3',
  'US$4',
  '(7)',
  '1 234',
  '１２',
  '1.2.3',
  'T',
  'true',
  '2020-02-30',
  '2020-48',
  '31/12/99',
  '20200131',
  '9007199254740993',
  'a\nb',
  'say "no"',
  '="007"',
  'Total',
];

/** Seeded makers of cells and files, which are mostly ordinary, with every kind of slip now and then. */
export function messy(seed) {
  const random = new Random(seed);
  const below = (count) => Math.floor(count * random.uniform());
  const chance = (share) => random.uniform() < share;
  const pick = (items) => items[below(items.length)];
  const digits = (count) => Array.from({ length: count }, () => below(10)).join('');
  const two = (count, least = 0) => String(least + below(count)).padStart(2, '0');

  function numbers() {
    const [mark, whole, decimals] = [
      pick('.,'),
      pick([1, 2, 3, 5, 8, 14, 17]),
      pick([0, 0, 1, 2, 3, 3, 7, 16]),
    ];
    const [signed, scaled, ragged] = [chance(0.3), chance(0.1), chance(0.3)];
    return () =>
      (signed ? pick(['-', '-', '', '', '+']) : '') +
      (ragged ? digits(below(whole + 1)) : 1 + below(9) + digits(whole - 1)) +
      (decimals > 0 && !(ragged && chance(0.3)) ? mark + digits(decimals) : '') +
      (scaled ? pick(['e-05', 'E+3', 'e300', 'e-0400', '']) : '');
  }

  function dates() {
    const [days, hours] = [pick([12, 28, 28, 32]), pick([24, 24, 24, 26])];
    const year = () => (chance(0.9) ? 1896 + below(210) : pick(['0000', '0099', '9999']));
    const day = pick([
      () => `${year()}-${two(12, 1)}-${two(days, 1)}`,
      () => `${year()}-${two(12, 1)}-${two(days, 1)}`,
      () => `${two(days, 1)}.${two(12, 1)}.${year()}`,
      () => `${1 + below(12)}/${1 + below(days)}/${year()}`,
      () => `${two(days, 1)}-${two(12, 1)}-${two(99)}`,
      () => `${year()}${two(12, 1)}${two(days, 1)}`,
      () => `${year()}-${two(days, 1)}`,
      () => `${1 + below(days)} Feb ${year()}`,
    ]);
    const clock = pick([
      () => '',
      () => '',
      () => ` ${below(hours)}:${two(60)}`,
      () => `T${two(hours)}:${two(hours + 36)}:${two(hours + 36)}`,
      () => ` ${two(hours)}:${two(60)}:${two(60)}.${digits(pick([3, 3, 3, 6]))}`,
    ]);
    const zones = pick([
      [''],
      [''],
      ['Z'],
      ['-00:00', '+00:00'],
      ['+01:00', '-03:30', ''],
      [' PM'],
      ['+01:00[Europe/Paris]'],
    ]);
    return () => day() + clock().replace(/.+/, (time) => time + pick(zones));
  }

  const among =
    (...items) =>
    () =>
    () =>
      pick(items);
  const KINDS = [
    numbers,
    numbers,
    numbers,
    dates,
    dates,
    among('1.1', '1.10', '2', '02'),
    among('north', 'shop 12', 'a, b', 'None'),
    among('true', 'FALSE'),
    among('43861', '43862'),
  ];

  function column(length) {
    const [cell, gaps, slips] = [pick(KINDS)(), pick([0, 0, 0.2]), pick([0, 0, 0, 0, 0.1])];
    return Array.from({ length }, () =>
      chance(gaps) ? pick(MISSING) : chance(slips) ? pick(STRAYS) : cell(),
    );
  }

  function file() {
    const [delimiter, length, quoted] = [
      pick(',,;;\t|'),
      pick([1, 2, 3, 5, 8, 20]),
      pick([0, 0, 0.3, 1]),
    ];
    const columns = Array.from({ length: 1 + below(4) }, () => column(length));
    const spell = (cell) =>
      chance(quoted) || /["\n]/.test(cell) || (cell.includes(delimiter) && chance(0.99))
        ? `"${cell.replaceAll('"', '""')}"${chance(0.03) ? ' ' : ''}`
        : (chance(0.03) ? ' ' : '') + cell;
    const header = columns
      .map((_, j) => pick(['date', `v${j}`, `v${j}`, `v${j}`, '']))
      .join(delimiter);
    const lines = columns[0].map((_, i) => columns.map((cells) => spell(cells[i])).join(delimiter));
    while (chance(0.2))
      lines.splice(
        below(lines.length + 1),
        0,
        pick(['', '', header, '7', '"a"b', delimiter.repeat(5)]),
      );
    if (chance(0.1)) lines.unshift(columns.map(() => '(kg)').join(delimiter));
    if (chance(0.9)) lines.unshift(header);
    if (chance(0.1)) lines.unshift('Sales by day', '');
    if (chance(0.1)) lines.push(pick(['Source: us', `Total${delimiter}12`]));
    return lines.join(pick(['\n', '\r\n'])) + pick(['\n', '']);
  }

  const options = () =>
    Object.fromEntries(
      Object.entries({
        decimal: pick('.,'),
        dateOrder: pick(['dmy', 'mdy', 'ymd']),
        keepZones: true,
      }).filter(() => chance(0.25)),
    );

  return { below, chance, pick, numbers, dates, column, file, options };
}
