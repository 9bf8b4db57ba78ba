import { countryHolidays, findFeast } from '@undula/calendar/internal';
import { expect, test } from 'vitest';

const toDate = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);
const find = (code, year, name) =>
  countryHolidays(code, year, year).find((holiday) => holiday.name === name);

test.each([
  ['Easter', 'DE', 'Easter Monday', -1],
  ['Orthodox Easter', 'GR', 'Easter Sunday', 0],
  ['the lunar new year', 'SG', 'Chinese New Year', 0],
])('%s falls where date-holidays has it', (feast, code, name, after) => {
  for (let year = 2015; year <= 2035; year++)
    expect(toDate(findFeast(feast, year))).toBe(
      toDate(Math.min(...find(code, year, name).days) + after),
    );
});

test('substitute days, bank holidays, parts of days and codes of three parts', () => {
  const substitute = countryHolidays('US', 2026, 2026).find(
    ({ standsFor }) => standsFor === 'Independence Day',
  );
  expect(substitute.days.map(toDate)).toEqual(['2026-07-03']);
  expect(find('SE', 2024, 'Midsummer Eve').days.map(toDate)).toEqual(['2024-06-21']);
  expect(find('AU-QLD', 2024, 'Christmas Eve').hours.map((time) => time / 3_600_000)).toEqual([
    18, 24,
  ]);
  expect(find('SE', 2024, 'Easter Sunday').hours).toBeUndefined();
  expect(find('de-by-kath', 2024, 'Assumption').days.map(toDate)).toEqual(['2024-08-15']);
});
