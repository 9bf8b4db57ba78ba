import { airPassengers, readTable, writeCsv } from '@undula/datasets';
import { fromJSON, kdglm } from '@undula/kdglm';
import { expect, test } from 'vitest';
import { workspace } from './undula';

const rows = airPassengers.month.map((month, t) => ({
  Month: month,
  ' Passengers': airPassengers.passengers[t],
  price: t % 5,
}));
const FIT = "--time month --family poisson --formula 'passengers ~ pol(2) + har(12)'";

test('--time sorts the rows, fills the gaps and dates the forecast', () => {
  const { json } = workspace({ 'air.csv': writeCsv(rows.toSpliced(50, 2).reverse()) });
  const { forecast, warnings } = json(`kdglm air.csv ${FIT} --forecast 2`);
  const passengers = airPassengers.passengers.toSpliced(50, 2, null, null);
  const expected = kdglm('passengers ~ pol(2) + har(12)', {
    family: 'poisson',
    data: { passengers },
  }).forecast(2).data;
  expect(forecast).toEqual(
    expected.map((row, i) => ({ ...row, time: ['1961-01-01', '1961-02-01'][i] })),
  );
  expect(warnings).toEqual([expect.stringContaining('no row for 2 times')]);
});

test('a formula on the dates needs no future file', () => {
  const line = `kdglm dataset:airPassengers --time month --family poisson --formula 'passengers ~ pol() + (month >= as.Date("1949-06-01"))' --forecast 1`;
  expect(workspace().json(line).forecast).toMatchObject([{ time: '1961-01-01' }]);
});

test('save, update and forecast give what one fit of all the rows does', () => {
  const { run, json, read, fail } = workspace({
    'old.csv': writeCsv(rows.slice(0, 100)),
    'new.csv': writeCsv(rows.slice(101)),
    'all.csv': writeCsv(rows.toSpliced(100, 1)),
  });
  run(`kdglm old.csv ${FIT} --save fit.json`);
  run('update fit.json new.csv --save fit.json');
  expect(json('forecast fit.json 3').forecast).toEqual(
    json(`kdglm all.csv ${FIT} --forecast 3`).forecast,
  );
  expect(fromJSON(read('fit.json')).length).toBe(144);
  expect(fail('update fit.json new.csv')).toContain('comes before 1961-01-01');
});

test('a saved warpdlm fit with a covariate updates and forecasts', () => {
  const { run, json, fail } = workspace({
    'old.csv': writeCsv(rows.slice(0, 60).toSpliced(9, 1)),
    'new.csv': writeCsv(rows.slice(60, 62)),
    'next.csv': 'price\n1\n2\n',
  });
  run(
    'warpdlm old.csv --y passengers --time month --covariates price --nsave 200 --nburn 200 --save fit.json',
  );
  const { logScores, forecast } = json('update fit.json new.csv --new-data next.csv');
  expect([logScores.length, forecast.map(({ time }) => time)]).toEqual([
    2,
    ['1954-03-01', '1954-04-01'],
  ]);
  expect(fail('forecast fit.json')).toMatch(/"price".*--new-data/);
});

test('a saved fmm fit forecasts, and says why it cannot update', () => {
  const { json, fail } = workspace();
  const { forecast } = json(
    'fmm dataset:nottem --time month --period 12 --forecast 2 --save fit.json',
  );
  expect(json('forecast fit.json 2').forecast).toEqual(forecast);
  expect(fail('update fit.json dataset:nottem')).toContain('cannot be updated');
});

test('--out keeps text that a spreadsheet would run as text', async () => {
  const { run, read } = workspace({ 'odd.csv': writeCsv({ y: [1, 2] }).replace('y', '=1+1') });
  run("kdglm odd.csv --family normal --V 1 --formula '`=1+1` ~ 1' --forecast 1 --out out.csv");
  expect(await readTable(read('out.csv'))).toMatchObject({
    kind: ['fitted', 'fitted', 'forecast'],
    series: ["'=1+1", "'=1+1", "'=1+1"],
    observation: [1, 2, null],
  });
  expect(read('out.csv')).toMatch(/,-\d/);
});

test('a failed run leaves old files whole, and no draft behind', () => {
  const { fail, read, list } = workspace({ 'out.csv': 'old', 'air.csv': writeCsv(rows) });
  expect(fail(`kdglm air.csv ${FIT} --out out.csv --save nowhere/fit.json`)).toContain(
    'Cannot write "nowhere/fit.json"',
  );
  expect(fail(`kdglm air.csv ${FIT} --out air.csv`)).toContain('would be overwritten');
  expect([read('out.csv'), read('air.csv'), list()]).toEqual([
    'old',
    writeCsv(rows),
    ['air.csv', 'out.csv'],
  ]);
});

test.each([
  ['fmm absent.csv', '', 'no such file'],
  ['fmm dataset:nil', '', 'Did you mean "nile"?'],
  ['fmm dataset:seatbelts', '', '--y'],
  ['fmm dataset:nile --y flwo', '', 'Did you mean "flow"?'],
  ['fmm dataset:nile --nback x', '', "'auto'"],
  ['fmm dataset:nile --omega-min 2', '', '--omega-min must be'],
  ['fmm - --y ab', 'AB,Ab\n1,2\n', 'Write it exactly'],
  ['warpdlm - --y y', 'y\n1\n2.5\n3\n', 'data row 2'],
  ['warpdlm - --y y --time d', 'd,y\n2020-01-01,1\n2020-01-02,1\n2020-01-01,2\n', 'duplicate'],
  ['warpdlm - --y y --time d', 'd,y\n01/02/2020,1\n03/04/2020,1\n05/06/2020,2\n', '--date-order'],
  [
    "kdglm - --family poisson --formula 'y ~ prise'",
    'y,price\n1,2\n',
    'Did you mean "price"?\n  y ~ prise\n      ^^^^^',
  ],
  [
    "kdglm dataset:seatbelts --family poisson --formula 'rear ~ law' --forecast 1",
    '',
    'future values of "law". Set --new-data.',
  ],
  ['forecast -', '{"format":"undula/kdglm","version":9}', 'newer release'],
])('%s fails with a short message', (line, input, message) => {
  expect(workspace().fail(line, input)).toContain(message);
});
