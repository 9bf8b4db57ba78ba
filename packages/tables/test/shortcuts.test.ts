// Each quick way through the reader must give what the general way gives, or what a library does.
import { explain } from '@undula/linalg-core/internal/notices';
import { writeCsv } from '@undula/tables';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { startOfDay } from '../../calendar/src/dates/gregorian.js';
import { findDecimalMark, markProvedBy } from '../src/read/cells/find-decimal-mark.js';
import { formatIso } from '../../calendar/src/dates/format-dates.js';
import { parseByKinds, parseColumn } from '../src/read/cells/parse-column.js';
import { isPlainDate, splitPlainDate } from '../../calendar/src/dates/plain-date.js';
import { plainNumber } from '../src/read/cells/plain-number.js';
import { splitSpelledDate } from '../src/read/cells/split-date.js';
import { spelledNumber } from '../src/read/cells/to-number.js';
import { checkReadOptions } from '../src/read/read-options.js';
import { readText } from '../src/read/text/read-text.js';
import { splitRows } from '../src/read/text/split-rows.js';
import { unifyNewlines } from '../src/read/text/unify-newlines.js';
import { countDistinct } from '../src/roles/count-distinct.js';
import { readColumn } from '../../calendar/src/spellings/read-column.js';
import { messy } from './messy-csv.js';

const RUNS = { seed: 1, numRuns: 3000 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 14 });
const cellsOf = (kind) => {
  const make = messy(1)[kind];
  return Array.from({ length: 1500 }, () => make()).flatMap((cell) => [cell(), cell(), cell()]);
};

test('text splits as Papa Parse splits it, stray quotes included', () => {
  const texts = textOf('a', '"', '"', '""', ',', ',', '\t', '\n', '\xA0');
  const property = fc.property(texts, fc.constantFrom(',', '\t'), (text, delimiter) => {
    const rows = [];
    let [line, firstBad] = [1, 0];
    const step = ({ data, errors }) => {
      if (errors.length > 0) firstBad ||= line;
      rows.push({ line, cells: data.map((cell) => cell.trim()) });
      line += data.join('').split('\n').length;
    };
    Papa.parse(text, { delimiter, newline: '\n', step });
    expect(splitRows(text, delimiter, { lenient: true })).toEqual(rows);
    if (firstBad) expect(() => splitRows(text, delimiter)).toThrow(`Row ${firstBad} has a quote`);
    else expect(splitRows(text, delimiter)).toEqual(rows);
  });
  fc.assert(property, RUNS);
});

test('line ends become line feeds, also where one block of a long text meets the next', () => {
  const { pick } = messy(1);
  const text = Array.from({ length: 300_000 }, () => pick('a\r\r\n')).join('');
  expect(unifyNewlines(text) === text.replace(/\r\r\n|\r\n?/g, '\n')).toBe(true);
});

test('a table is written as Papa Parse writes it', () => {
  const text = textOf('a', ' ', '"', ',', '\n', '\r', '\t', '=', '-', '＠', '\uFEFF');
  const cell = fc.oneof(
    text,
    fc.double({ noNaN: true }),
    fc.boolean(),
    fc.date(),
    fc.constantFrom(null, undefined, -1n),
  );
  const escapeFormulae = /^(\s*[=\-＠]|[\t\r\n])/;
  const property = fc.property(text, fc.array(fc.tuple(cell, cell)), (name, rows) => {
    const table = { [name]: rows.map(([x]) => x), y: rows.map(([, y]) => y) };
    const expected = Papa.unparse([[name, 'y'], ...rows], { escapeFormulae, newline: '\n' });
    expect(writeCsv(table)).toBe(`${expected}\n`);
  });
  fc.assert(property, { ...RUNS, numRuns: 300 });
});

test('a plain number has the value, and proves the mark, that its full reading gives', () => {
  const odd = fc.sample(textOf(...'0011223-.,e+'), RUNS).map((text) => text.slice(0, 6));
  let plain = 0;
  for (const text of [...cellsOf('numbers'), ...odd]) {
    const [point, comma] = ['.', ','].map((mark) => spelledNumber(text, mark));
    for (const [mark, expected] of Object.entries({ '': point, '.': point, ',': comma })) {
      const value = plainNumber(text, mark);
      if (value === undefined) continue;
      expect(value, text).toBe(expected);
      plain++;
    }
    if (point === undefined && comma === undefined) expect(markProvedBy(text)).toMatch(/none|word/);
    else
      expect(markProvedBy(text), text).toBe(
        point === undefined ? ',' : comma === undefined ? '.' : 'none',
      );
  }
  expect(plain).toBeGreaterThan(5000);
});

test('a plain date has the parts that its full reading gives, and is no number', () => {
  const plain = cellsOf('dates').filter(isPlainDate);
  expect(plain.length).toBeGreaterThan(1500);
  expect(plain.map(splitPlainDate)).toEqual(plain.map(splitSpelledDate));
  expect(
    plain.filter((text) => [...'.,'].some((mark) => spelledNumber(text, mark) !== undefined)),
  ).toEqual([]);
});

test('a time as the reader writes it is placed as it is when padded, which takes the long way', () => {
  const outcome = (text) => {
    try {
      return readColumn('time', [text, null], {});
    } catch ({ code }) {
      return code;
    }
  };
  const times = cellsOf('dates').filter((text) => /^\d{4}-\d\d-/.test(text));
  expect(times.length).toBeGreaterThan(500);
  expect(times.map(outcome)).toEqual(times.map((text) => outcome(`${text} `)));
});

test('combinations of columns are counted as a set of their rows counts them', () => {
  const cell = fc.constantFrom('a', 'b', 1, 2, null, new Date(0), new Date(0));
  const property = fc.property(fc.array(fc.record({ x: cell, y: cell, z: cell })), (rows) => {
    const byName = new Map([...'xyz'].map((name) => [name, rows.map((row) => row[name])]));
    const columns = { rows: rows.length, byName };
    for (const names of [['x'], ['y', 'x'], ['x', 'y', 'z'], ['y', 'x', 'y']]) {
      const seen = new Set(rows.map((row) => JSON.stringify(names.map((name) => row[name]))));
      expect(countDistinct(columns, names)).toBe(seen.size);
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 200 });
});

test('the calendar agrees with Date', () => {
  const { below, pick } = messy(1);
  for (let run = 0; run < 5000; run++) {
    const [year, month, day] = [
      pick([below(10_000), 100 * below(100)]),
      below(14),
      pick([below(33), 1, 29, 31]),
    ];
    const time = new Date(0).setUTCFullYear(year, month - 1, day);
    const exists = new Date(time).getUTCMonth() === month - 1;
    expect(startOfDay(year, month, day)).toBe(exists ? time : NaN);
    const [moment, length] = [time + pick([0, -1, below(864e5)]), pick([10, 19, 23])];
    expect(formatIso(moment, length)).toBe(new Date(moment).toISOString().slice(0, length));
  }
});

test('the columns of messy files have the same values, warnings and errors, read either way', async () => {
  const heard = new Set();
  for (let seed = 1; seed <= 1200; seed++) {
    const { file, options } = messy(seed);
    const settings = checkReadOptions(options());
    const { columns = [], delimiter } = await readText(file(), settings).catch(() => ({}));
    const marksInFile = () => new Set(columns.map(({ cells }) => findDecimalMark(cells)));
    for (const { name, cells } of columns) {
      const outcome = (parse) => {
        const said = [];
        const column = { name, cells, at: (i) => `Cell ${i}`, delimiter, marksInFile };
        try {
          return {
            said,
            values: parse(column, { ...settings, notify: (notice) => said.push(explain(notice)) }),
          };
        } catch (error) {
          return { said: [...said, String(error)], code: error.code };
        }
      };
      const expected = outcome(parseByKinds);
      expect(outcome(parseColumn), `seed ${seed}`).toEqual(expected);
      for (const message of expected.said) heard.add(message);
    }
  }
  for (const words of [
    'may be',
    'set option decimal',
    'not a number',
    'rounded',
    'as one number',
    'day numbers',
  ])
    expect([...heard].join()).toContain(words);
});
