import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { Random } from '@undula/linalg-core';
import { expect, test } from 'vitest';
import { Spill, unpackRows } from '../../analysis/src/stream/spill.js';
import { describeProgress } from '../src/output/step-progress.js';
import { bin, words, workspace } from './undula.js';

const month = (t) => new Date(Date.UTC(2020, t)).toISOString().slice(0, 10);
const csv = (header, rows) => `${[header, ...rows.map((row) => row.join())].join('\n')}\n`;
const HEADER = 'date,item,store,sales';

/** Rows of months, one series after another. Only item and store together tell the series apart. */
function sales(count = 12, length = 30) {
  const random = new Random(1);
  return Array.from({ length: count }, (_, i) =>
    Array.from({ length }, (_, t) => [
      month(t),
      `0${i % (count / 2)}`,
      i < count / 2 ? 'north' : 'south',
      Math.round((50 + 10 * i) * (1 + 0.3 * Math.sin((Math.PI * t) / 6)) + 4 * random.normal()),
    ]),
  ).flat();
}

function shuffled(rows) {
  const random = new Random(2);
  return rows
    .map((row) => [random.uniform(), row])
    .sort(([a], [b]) => a - b)
    .map(([, row]) => row);
}

/** Checks that streaming writes what the whole table gives, and returns both answers. */
function compare(content, flags) {
  const { json, read } = workspace({ table: content });
  const whole = json(`forecast table ${flags} --jobs 1 --out whole.csv`);
  const streamed = json(`forecast table ${flags} --jobs 2 --out parts.csv --stream`);
  expect(read('parts.csv')).toBe(read('whole.csv'));
  return { whole, streamed, written: read('parts.csv') };
}

test('shuffled rows, late starts and early ends give what the whole table gives', () => {
  const rows = sales().filter(
    ([date, item]) => (item !== '01' || date > '2021') && (item !== '04' || date < '2022'),
  );
  const { whole, streamed } = compare(csv(HEADER, shuffled(rows)), '3 --quantiles 0.9 --fitted');
  expect(streamed).toMatchObject({ series: 12, rowsRead: rows.length, failed: [] });
  expect(streamed.guesses).toEqual(whole.guesses);
  const early = streamed.notices.filter(({ code }) => code === 'EARLY_END');
  expect(early.map(({ series }) => series.sort())).toEqual([['04 / north', '04 / south']]);
});

test('a gzipped export with a title, quotes, decimal commas and months first is read alike', () => {
  const lines = sales(8).map(([date, item, store, value], i) => {
    // Only the first series shows that the month comes first.
    const day = `${date.slice(5, 7)}/${i < 30 ? 15 : 1}/${date.slice(0, 4)}`;
    return `${day};${item};"${store}; ""é""\r\nside";${value},5`;
  });
  const text = `Sales by month\r\n\r\ndate;item;store;sales\r\n${lines.join('\r\n')}\r\n`;
  const { written } = compare(gzipSync(text), '2 --step month');
  expect(written).toContain('2022-08');
});

test('a log has zeros up to the end of the whole table, and only its incomplete weeks are left out', () => {
  const day = (t) => new Date(Date.UTC(2024, 0, 3 + t)).toISOString().slice(0, 10);
  const rows = Array.from({ length: 8 }, (_, i) =>
    Array.from({ length: i === 2 ? 140 : 100 }, (_, t) => [
      day(t),
      `s${i}`,
      1 + ((t * (i + 1)) % 5),
    ]),
  ).flat();
  const { written } = compare(
    csv('date,shop,sold', rows),
    '1 --step week --aggregate --absent zero',
  );
  expect(new Set(written.match(/2024-\d\d-\d\d/g)).size).toBe(1);
});

test('future rows and a launch are forecast from the shared effect of a price', () => {
  const rows = sales().map(([date, item, store, value], i) => {
    const price = 2 + ((i * i) % 7) / 10;
    return [date, item, store, date < month(27) ? Math.round((4 * value) / price ** 2) : '', price];
  });
  const launch = [27, 28, 29].map((t) => [month(t), '99', 'north', '', 2.2]);
  const { written } = compare(csv(`${HEADER},price`, [...rows, ...launch]), '');
  expect(written).toMatch(/99 \/ north,forecast,2022-06-01/);
});

test('Parquet and standard input give what the same table gives as a file of text', () => {
  const parquet = readFileSync(new URL('fixtures/sales.parquet', import.meta.url));
  const text = readFileSync(new URL('fixtures/sales.csv', import.meta.url));
  const { run } = workspace({ 'a.parquet': parquet, 'a.csv': text });
  const whole = run('forecast a.csv 2 --out - --jobs 1');
  expect(run('forecast a.parquet 2 --out - --stream --jobs 1')).toBe(whole);
  expect(run('forecast - 2 --out - --stream --jobs 1', text)).toBe(whole);
});

test('bad series are reported with their rows in the file, and the others go on', () => {
  const rows = sales();
  rows[35][3] = 'oops';
  rows[100][0] = '2020-13-45';
  rows.push(rows[200]);
  const { json, read } = workspace({ 'a.csv': csv(HEADER, rows) });
  const { failed, warnings } = json('forecast a.csv 1 --stream --out b.csv --jobs 1');
  expect(failed.map(({ group }) => group)).toEqual(['01 / north', '03 / north', '00 / south']);
  expect(failed[0].error).toMatch(/Row 37.*oops/);
  expect(failed[1].error).toMatch(/Row 102.*2020-13-45/);
  expect(warnings.join()).toMatch(/not fitted/);
  expect(read('b.csv').trim().split('\n')).toHaveLength(1 + 9);
});

test('what cannot be streamed is refused', () => {
  const wide = csv(
    'date,a,b',
    sales(2)
      .slice(0, 30)
      .map(([date, , , y]) => [date, y, y + 1]),
  );
  const { fail, list } = workspace({ 'a.csv': csv(HEADER, sales(2)), 'wide.csv': wide });
  expect(fail('forecast a.csv --stream')).toMatch(/set --out/);
  expect(fail('forecast a.csv --stream --out b.csv --save c.json')).toMatch(/leave out --save/i);
  expect(fail('forecast wide.csv --stream --out b.csv')).toMatch(/Only a long table/);
  expect(fail('forecast a.csv --stream --out b.csv --upper 1')).toMatch(/beyond its upper bound/);
  expect(list()).toEqual(['a.csv', 'wide.csv']);
});

test('a table beyond the limit of rows is streamed unasked', () => {
  const { fail } = workspace({ 'a.csv': `${HEADER}\n${'1,a,b,1\n'.repeat(5_000_001)}` });
  expect(fail('forecast a.csv')).toMatch(/too long to hold, so it is streamed.*set --out/);
});

test('an interrupted run leaves the old output whole, and no other file', async () => {
  const { cwd, read, list } = workspace({ 'a.csv': csv(HEADER, sales(40)), 'b.csv': 'old' });
  const scratch = join(cwd, 'scratch');
  mkdirSync(scratch);
  const child = spawn(
    process.execPath,
    [bin, ...words('forecast a.csv 500 --stream --out b.csv --jobs 1')],
    {
      cwd,
      env: { ...process.env, TMPDIR: scratch },
    },
  );
  const exit = once(child, 'exit');
  while (child.exitCode === null && !list().some((name) => name.endsWith('.tmp')))
    await setTimeout(2);
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  expect([read('b.csv'), list(), readdirSync(scratch)]).toEqual([
    'old',
    ['a.csv', 'b.csv', 'scratch'],
    [],
  ]);
});

test('rows that were spilled in many runs come back by series, in their order', () => {
  let bytes = Buffer.alloc(0);
  const scratch = {
    append: (more) => (bytes = Buffer.concat([bytes, more])).length - more.length,
    read: (start, length) => bytes.subarray(start, start + length),
  };
  const spill = new Spill(scratch, 100);
  const rows = Array.from({ length: 300 }, (_, line) => ({
    line,
    text: `€${(line * 7) % (1 + (line >> 4))}`,
  }));
  for (const row of rows) spill.add(row.text, row);
  spill.flush();
  const keys = [...new Set(rows.map(({ text }) => text))].slice(3, 15);
  expect(spill.read(3, 15).map(unpackRows)).toEqual(
    keys.map((key) => rows.filter(({ text }) => text === key)),
  );
});

test('the time left follows from the pace so far', () => {
  const progress = { step: 'Forecasting', done: 100, total: 400, unit: 'series' };
  expect(describeProgress(progress, 60_000)).toBe(
    'Forecasting: 100 of 400 series, about 3 min left',
  );
});

test('with a saved prior, partitions of batch and of a table give the numbers of one run', () => {
  const rows = sales();
  const lines = Array.from({ length: 12 }, (_, i) => {
    const own = rows.slice(30 * i, 30 * i + 30);
    const [[, item, store]] = own;
    return JSON.stringify({
      id: `${item} / ${store}`,
      date: own.map(([date]) => date),
      sales: own.map((row) => row[3]),
    });
  });
  const { json, run, fail } = workspace({
    'a.csv': csv(HEADER, rows),
    'part.csv': csv(HEADER, rows.slice(0, 60)),
    'years.csv': csv(
      'year,y',
      [1, 3, 2, 4].map((y, t) => [`${2000 + t}-01-01`, y]),
    ),
  });
  const forecasts = ({ groups }) => groups.map(({ forecast }) => forecast);
  const one = forecasts(json('forecast a.csv 3 --jobs 1'));
  expect(forecasts(json('forecast a.csv 3 --jobs 1 --save-prior p.json'))).toEqual(one);
  const batch = (some, more) =>
    run(`batch forecast --forecast 3 --jobs 1 ${more}`, some.join('\n'))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).forecast);
  expect(
    [lines.slice(0, 5), lines.slice(5)].flatMap((some) => batch(some, '--prior p.json')),
  ).toEqual(one);
  expect(batch(lines.slice(0, 1), '')).not.toEqual(one.slice(0, 1));
  expect(forecasts(json('forecast part.csv 3 --jobs 1 --prior p.json'))).toEqual(one.slice(0, 2));
  expect(fail('forecast years.csv --prior p.json')).toMatch(/another step/);
  expect(fail('batch forecast --prior a.csv', lines[0])).toMatch(/not a saved prior/);
});

test('an update gives the same on any number of workers', () => {
  const part = (isLater) =>
    csv(
      HEADER,
      sales(4).filter(([date]) => date >= month(28) === isLater),
    );
  const { run } = workspace({ 'a.csv': part(false), 'b.csv': part(true) });
  run('forecast a.csv --save fit.json --jobs 1');
  const update = (jobs) => run(`update fit.json b.csv --forecast 1 --out - --jobs ${jobs}`);
  expect(update(2)).toBe(update(1));
});
