import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expectClose } from '#test/expect';
import { kdglm } from '@undula/kdglm';
import { describe, expect, test } from 'vitest';
import { workspace } from './undula';

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
/** Day 0 is Monday, 1 January 2024. */
const day = (i) => new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10);
const csv = (header, rows) => [header, ...rows].join('\n');
const column = (rows, name) => rows.map((row) => row[name]);
const poisson = (formula) => `--family poisson --formula '${formula}'`;
const fitOf = (formula, data, more) => kdglm(formula, { family: 'poisson', data, ...more });
const expectForecast = (rows, { data }) =>
  expectClose(column(rows, 'prediction'), column(data, 'prediction'), { relative: 1e-9 });

const STORES = ['1.1', '1.10', '007', 'NA'];
const promo = (i) => Number(i % 5 === 0);
const sold = (k, i) => 5 * (k + 1) + (i % 7) + 4 * promo(i);
const stores = (from, to, known = to) =>
  csv(
    'day,store,promo,sold',
    range(from, to).flatMap((i) =>
      STORES.map((store, k) => [day(i), store, promo(i), i < known ? sold(k, i) : '']),
    ),
  );
const storeForecast = (k, length, steps) =>
  fitOf('sold ~ promo', {
    sold: range(0, length).map((i) => sold(k, i)),
    promo: range(0, length).map(promo),
  }).forecast(steps, { newData: { promo: range(length, length + steps).map(promo) } });
function expectStores({ groups }, length, steps) {
  expect(column(groups, 'group')).toEqual(STORES);
  for (const [k, { forecast }] of groups.entries()) {
    expect(column(forecast, 'time')).toEqual(range(length, length + steps).map(day));
    expectForecast(forecast, storeForecast(k, length, steps));
  }
}

describe('--by', () => {
  const FIT = `kdglm a.csv --time day --by store ${poisson('sold ~ promo')} --jobs 1`;

  test('keeps labels as typed through --save, update and forecast', () => {
    const { json, run } = workspace({
      'a.csv': stores(0, 33, 30),
      'b.csv': stores(30, 35),
      'next.csv': stores(35, 37, 0),
    });
    expectStores(json(`${FIT} --save fit.json`), 30, 3);
    run('update fit.json b.csv --save fit.json');
    expectStores(json('forecast fit.json --new-data next.csv'), 35, 2);
  });

  test('rows without a label are not pooled with the label NA', () => {
    const { groups } = workspace().json(
      `kdglm - --by g ${poisson('y ~ 1')} --jobs 1`,
      'g,y\nNA,1\nNA,2\n,3\n,4',
    );
    expect(groups.map(({ group, fitted }) => [group, column(fitted, 'observation')])).toEqual([
      ['NA', [1, 2]],
      ['', [3, 4]],
    ]);
  });

  test('draws and reports every group', () => {
    const { run, read } = workspace({ 'a.csv': stores(0, 30) });
    run(`${FIT} --plot all.svg --report all.html`);
    for (const file of ['all.svg', 'all.html']) {
      expect(read(file)).not.toMatch(/NaN|undefined/);
      for (const store of STORES) expect(read(file)).toContain(`>store = ${store}<`);
    }
  });

  test('a group whose update fails keeps its fit, and a new group is named', () => {
    const later = `day,store,promo,sold\n${day(30)},1.1,1,-4\n${day(30)},007,1,${sold(2, 30)}\n${day(30)},7,1,3`;
    const { run, json, warnings } = workspace({
      'a.csv': stores(0, 30),
      'b.csv': later,
      'next.csv': 'promo\n0',
    });
    run(`${FIT} --save fit.json`);
    expect(warnings('update fit.json b.csv --save fit.json')).toMatch(
      /no saved fit.*"7"[^]*"1\.1".*"sold" holds -4 in data row 1 \(2024-01-31\)/,
    );
    const { groups } = json('forecast fit.json --new-data next.csv');
    expect(groups.map(({ forecast }) => forecast[0].time)).toEqual([30, 30, 31, 30].map(day));
  });

  test.each([
    ['--aggregate count', 'count'],
    ['--aggregate --absent zero', 'n'],
  ])('with %s, every group of a log runs to its end, in an update too', (flags, y) => {
    const log = (events) =>
      csv(
        'when,shop,n',
        events.map(([i, shop]) => `${day(i)} 10:15,${shop},1`),
      );
    const { json } = workspace({
      'a.csv': log([
        [0, 'a'],
        [1, 'b'],
        [1, 'b'],
        [2, 'c'],
        [3, 'a'],
      ]),
      'b.csv': log([
        [4, 'b'],
        [6, 'a'],
      ]),
    });
    const counts = ({ groups }) =>
      groups.map(({ fitted }) => column(fitted, 'observation').join(''));
    const fit = `kdglm a.csv --time when --step day --by shop ${flags} ${poisson(`${y} ~ 1`)}`;
    expect(counts(json(`${fit} --save fit.json`))).toEqual(['1001', '0200', '0010']);
    expect(counts(json('update fit.json b.csv'))).toEqual(['1001001', '0200100', '0010000']);
  });
});

describe('saved files', () => {
  const fixture = (name) =>
    readFileSync(new URL(`../../../test/fixtures/saved/${name}.json`, import.meta.url));

  test('undula/groups of version 1 opens', () => {
    const { json } = workspace({ 'fit.json': fixture('groups.v1'), 'b.csv': stores(10, 14, 12) });
    expectStores(json('update fit.json b.csv'), 12, 2);
  });

  // Saved from 3, 5, 4 and 6 on days 0 to 3, with --step weekday --absent zero --aggregate --negative missing.
  test('undula/command of version 2 keeps its calendar and its rules', () => {
    const later = csv('day,y', [
      [day(7), 2],
      [day(7), 5],
      [day(8), -1],
      [day(11), 4],
    ]);
    const { json } = workspace({ 'fit.json': fixture('command.v2'), 'b.csv': later });
    const { fitted, forecast } = json('update fit.json b.csv --forecast 1');
    expect(column(fitted, 'observation')).toEqual([3, 5, 4, 6, 0, 7, null, 0, 0, 4]);
    expect(forecast[0].time).toBe(day(14));
  });
});

describe('rows', () => {
  const observed = (flags, text, formula = 'y ~ 1') =>
    column(workspace().json(`kdglm - ${flags} ${poisson(formula)}`, text).fitted, 'observation');

  test('trailing rows with covariates and no value are the future', () => {
    const rows = range(0, 23).map((i) => [day(i), promo(i), i < 20 ? sold(0, i) : '']);
    const text = csv('day,promo,sold', rows.reverse());
    const { json } = workspace();
    const { fitted, forecast } = json(`kdglm - --time day ${poisson('sold ~ promo')}`, text);
    expect(fitted).toHaveLength(20);
    expectForecast(forecast, storeForecast(0, 20, 3));
    const warp = 'warpdlm - --time day --y sold --covariates promo --nsave 50 --nburn 50 --seed 1';
    expect(column(json(warp, text).forecast, 'time')).toEqual(range(20, 23).map(day));
  });

  test('--absent zero puts no zeros into the future', () => {
    const text = csv('day,x,y', [
      [day(0), 1, 3],
      [day(1), 0, 2],
      [day(3), 1, ''],
      [day(5), 1, ''],
    ]);
    const { fitted, forecast } = workspace().json(
      `kdglm - --time day --absent zero ${poisson('y ~ x')}`,
      text,
    );
    expect(column(fitted, 'observation')).toEqual([3, 2, 0]);
    expect(column(forecast, 'time')).toEqual([3, 4, 5].map(day));
  });

  test('a negative count is named by column, row and date, and --negative takes it', () => {
    const text = csv('day,y', [
      [day(2), 4],
      [day(0), 3],
      [day(1), -2],
    ]);
    for (const fit of [`kdglm - ${poisson('y ~ 1')}`, 'warpdlm - --y y'])
      expect(workspace().fail(`${fit} --time day`, text)).toMatch(
        /"y" holds -2 in data row 3 \(2024-01-02\).*--negative/,
      );
    expect(observed('--time day --negative zero', text)).toEqual([3, 0, 4]);
    expect(observed('--time day --negative missing', text)).toEqual([3, null, 4]);
  });

  test('--aggregate merges the rows of a step, and --absent fills the steps between', () => {
    const text = csv('day,y', [
      [day(0), 2],
      [day(0), 4],
      [day(1), 1],
      [day(3), 5],
      ['', 99],
    ]);
    const { fail, warnings } = workspace();
    const fit = `kdglm - --time day ${poisson('y ~ 1')}`;
    expect(fail(fit, text)).toMatch(/"day".*2024-01-01.*rows 1 and 2.*--aggregate.*--by/);
    expect(warnings(`${fit} --aggregate`, text)).toMatch(/no time.*row 5[^]*--absent zero/);
    expect(observed('--time day --aggregate', text)).toEqual([6, 1, null, 5]);
    expect(observed('--time day --aggregate mean --absent zero', text)).toEqual([3, 1, 0, 5]);
    expect(observed('--time day --aggregate count', text, 'count ~ 1')).toEqual([2, 1, 0, 1]);
    expect(fail(`kdglm - --absent zero ${poisson('y ~ 1')}`, 'y\n3\n1\n')).toContain(
      'needs a column of times. Set --time.',
    );
  });

  test('--step leaves out weekends, or gathers days into weeks and months', () => {
    const days = range(0, 61).filter((i) => i % 7 < 5);
    const text = csv(
      'day,y',
      days.map((i) => [day(i), 1]),
    );
    const { json, warnings } = workspace();
    const fit = `kdglm - --time day ${poisson('y ~ 1')} --forecast 1`;
    expect(warnings(fit, text)).toContain('--step weekday');
    const { fitted, forecast } = json(`${fit} --step weekday`, text);
    expect(column([...fitted, ...forecast], 'time')).toEqual([...days, 63].map(day));
    expect(observed('--time day --step week --aggregate', text)).toEqual(Array(9).fill(5));
    expect(observed('--time day --step month --aggregate', text)).toEqual([23, 21, 1]);
  });

  test('--transpose reads a column a date', () => {
    const text = `region,${range(0, 4).map(day)}\nnorth,1,2,3,4\nsouth,8,6,7,5`;
    expect(observed('--transpose --time region', text, 'south ~ 1')).toEqual([8, 6, 7, 5]);
  });

  test("with --time-zone, steps follow the instants and seasons the clock, whatever the machine's zone", () => {
    // Berlin's clocks go back at 01:00 UTC on 27 October 2024, which is step 73.
    const clocks = range(0, 120).map((i) => new Date(Date.UTC(2024, 9, 24, i + (i < 73 ? 2 : 1))));
    const y = clocks.map((clock) => 5 + Math.abs(clock.getUTCHours() - 12));
    const text = csv(
      'time,y',
      clocks.map((clock, i) => [clock.toISOString().slice(0, 16), y[i]]),
    );
    const fit = `kdglm - --time time ${poisson('y ~ har(24)')} --forecast 2`;
    expect(workspace().fail(fit, text)).toContain('--time-zone');
    const [first, ...others] = ['UTC', 'America/New_York', 'Australia/Lord_Howe'].map((TZ) =>
      workspace({}, { TZ }).json(`${fit} --time-zone Europe/Berlin`, text),
    );
    expect(others).toEqual([first, first]);
    expect(column(first.forecast, 'time')).toEqual(['2024-10-29T01:00:00', '2024-10-29T02:00:00']);
    const clockChanges = [{ time: 73, steps: -1 }];
    expectForecast(first.forecast, fitOf('y ~ har(24)', { y }, { clockChanges }).forecast(2));
  });
});

describe('batch', () => {
  const BATCH = `batch kdglm ${poisson('y ~ 1')} --forecast 1 --jobs 1`;
  const answers = (input, flags = '') =>
    workspace().run(`${BATCH} ${flags}`, input).trim().split('\n');

  test('gives ids back as typed', () => {
    const ids = ['12345678901234567890', '1.10', '1.1', '"007"', '1e3'];
    const lines = answers(ids.map((id) => `{"id": ${id}, "y": [1, 2]}`).join('\n'));
    expect(lines.map((line) => /^{"id":(.*?),/.exec(line)[1])).toEqual(ids);
  });

  test('reads values as readTable does', () => {
    const [line] = answers('{"id": 1, "y": [1, NaN, "NA", null, "4", 5]}');
    const y = [1, null, null, null, 4, 5];
    expectForecast(JSON.parse(line).forecast, fitOf('y ~ 1', { y }).forecast(1));
  });

  test('a line that is not UTF-8 is read as Windows-1252, with a warning', () => {
    const [line] = answers(Buffer.from('{"id": "\x80 \x96", "y": [1, 2]}', 'latin1'));
    expect(JSON.parse(line)).toMatchObject({
      id: '€ –',
      notices: [{ code: 'GUESSED_ENCODING', remedy: { option: 'encoding' } }],
    });
  });

  const text = '{"id": "Zürich", "y": [1, 2]}\r\n';
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), ''],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), ''],
    ['UTF-16 that is named', Buffer.from(`\ufeff${text}`, 'utf16le'), '--encoding utf-16le'],
    ['Windows-1252', Buffer.from(text, 'latin1'), ''],
    [
      'Mac Roman that is named',
      Buffer.from(text.replace('ü', '\x9f'), 'latin1'),
      '--encoding macintosh',
    ],
    ['gzip', gzipSync(text), ''],
  ])('reads %s', (_, bytes, flags) => {
    expect(answers(bytes, flags).map((line) => JSON.parse(line))).toMatchObject([
      { id: 'Zürich', forecast: [{ time: 2 }] },
    ]);
  });
});
