import { readFileSync } from 'node:fs';
import { expectClose, expectError } from '#test/expect';
import * as ecg from '@undula/ecg';
import * as fmm from '@undula/fmm';
import * as forecast from '@undula/forecast';
import * as kdglm from '@undula/kdglm';
import { UndulaError } from '@undula/linalg-core';
import * as warpdlm from '@undula/warpdlm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from './fixtures/saved/examples';
import { PLANNING_EXAMPLES } from './fixtures/saved/planning-examples';
import { WARP_EXAMPLES } from './fixtures/saved/warpdlm-examples';

const PACKAGES = { ecg, fmm, forecast, kdglm, warpdlm };
const fixture = (name) =>
  readFileSync(new URL(`fixtures/saved/${name}.json`, import.meta.url), 'utf8');
const RESULTS = {
  ...JSON.parse(fixture('results.v1')),
  ...JSON.parse(fixture('results-forecast.v1')),
  ...JSON.parse(fixture('results-ecg.v1')),
};

describe.each(Object.entries(EXAMPLES))('%s', (name, { make, use }) => {
  const { fromJSON } = PACKAGES[name.split('-')[0]];
  const text = fixture(`${name}.v1`);

  test('a reloaded fit does exactly what the original does', () => {
    const original = make(PACKAGES);
    const saved = JSON.stringify(original);
    expect(JSON.stringify(fromJSON(JSON.parse(saved)))).toBe(saved);
    expect(use(fromJSON(saved))).toEqual(use(original));
  });

  test('a file of version 1 opens, and gives what it gave then', () => {
    expectClose(use(fromJSON(text)), RESULTS[name], { relative: 1e-8 });
  });

  if (name.startsWith('kdglm'))
    test('a file of version 2 opens, and gives what it gave then', () => {
      expectClose(use(fromJSON(fixture(`${name}.v2`))), JSON.parse(fixture('results.v2'))[name], {
        relative: 1e-8,
      });
    });

  test('a newer, foreign or damaged file gets a clear error', () => {
    const saved = JSON.parse(text);
    expectError(() => fromJSON({ ...saved, version: 99 }), 'UNSUPPORTED_VERSION', 'Upgrade');
    expectError(
      () => fromJSON({ ...saved, format: 'undula/other' }),
      'INVALID_FILE',
      '"undula/other"',
    );
    expectError(() => fromJSON({ ...saved, content: {} }), 'INVALID_FILE', 'checksum');
    expectError(() => fromJSON(text.slice(0, -9)), 'INVALID_FILE', 'cut short');
    expectError(() => fromJSON('[]'), 'INVALID_FILE', 'not a saved fit');
  });

  test('any mutation gives the same fit or our own error', () => {
    const expected = JSON.stringify(fromJSON(text));
    fc.assert(
      fc.property(
        fc.nat(text.length - 1),
        fc.nat(3),
        fc.constantFrom('', '0', '7', '"', '-', 'null', '[', '}', ' '),
        (at, cut, insert) => {
          let reopened;
          try {
            reopened = fromJSON(text.slice(0, at) + insert + text.slice(at + cut));
          } catch (error) {
            return error instanceof UndulaError;
          }
          return JSON.stringify(reopened) === expected;
        },
      ),
      { numRuns: 300 },
    );
  });
});

test.each(JSON.parse(fixture('kdglm-families.v1')))(
  'version 1 of $name goes on as it did',
  ({ saved, row, newData, results }) => {
    const opened = kdglm.fromJSON(saved);
    const later = opened.push ? (opened.push(row), opened) : opened.update([row]);
    const { data } = kdglm.fromJSON(JSON.stringify(later)).forecast(1, { newData });
    expectClose(
      data.map(({ lower, upper }) => [lower, upper]),
      results,
      { relative: 1e-8 },
    );
  },
);

test('a reloaded automatic forecast updates as the original does', () => {
  for (const name of ['forecast', 'forecast-counts']) {
    const original = EXAMPLES[name].make(PACKAGES);
    const reloaded = forecast.fromJSON(JSON.stringify(original));
    expect(JSON.stringify(reloaded.update([4]))).toBe(JSON.stringify(original.update([4])));
  }
  expect(JSON.parse(fixture('forecast.v1'))).toMatchObject({
    format: 'undula/forecast',
    version: 1,
  });
});

test.each(Object.entries(WARP_EXAMPLES))(
  '%s of version 2 opens, and gives what it gave then',
  (name, { use }) => {
    const expected = JSON.parse(fixture('results-warpdlm.v2'))[name];
    expectClose(use(warpdlm.fromJSON(fixture(`${name}.v2`))), expected, { relative: 1e-8 });
  },
);

test.each(Object.entries(JSON.parse(fixture('results-notices'))))(
  '%s opens, and gives what it gave then',
  (file, expected) => {
    const [name] = file.split('.');
    const isWarp = name.startsWith('warpdlm');
    const { use } = (isWarp ? WARP_EXAMPLES : EXAMPLES)[name];
    expectClose(use(PACKAGES[name.split('-')[0]].fromJSON(fixture(file))), expected, {
      relative: 1e-8,
    });
  },
);

test('NaN and Infinity survive, and the order of the keys does not matter', () => {
  const saved = JSON.parse(fixture('warpdlm.v1'));
  const fit = warpdlm.fromJSON({
    ...saved,
    content: Object.fromEntries(Object.entries(saved.content).reverse()),
  });
  expect([fit.y[2], fit.forecast().distributions[0].quantile(1)]).toEqual([NaN, Infinity]);
});

test('an fmm fit of version 2 opens, and gives what it gave then', () => {
  const fit = fmm.fromJSON(fixture('fmm.v2'));
  const next = [...fit.predict([36], { covariates: { x: [0] } })];
  expectClose(
    { intervals: fit.confidenceIntervals(), next },
    JSON.parse(fixture('results-fmm.v2')),
    { relative: 1e-8 },
  );
});

test('what series learned from each other in version 1 weighs the same candidates today', () => {
  for (const { saved, more, weights } of JSON.parse(fixture('forecast-priors.v1'))) {
    const [[name, odds]] = Object.entries(saved.content.priors);
    const { factors, powers } = forecast.fromJSON(saved).toJSON().content.priors[name];
    expect(
      factors.reduce(
        (size, parts) => size * parts.length,
        powers.$float64?.length ?? powers.length,
      ),
    ).toBe(odds.$float64.length);
    const { candidates } = forecast.fromJSON(saved).update(more);
    expectClose(
      candidates.slice(0, 3).map(({ weight }) => weight),
      weights,
      { relative: 1e-6 },
    );
  }
});

test('warnings that were saved as text open as notices', () => {
  const { warnings } = JSON.parse(fixture('warpdlm.v2')).content;
  expect(warnings.length).toBeGreaterThan(0);
  expect(warpdlm.fromJSON(fixture('warpdlm.v2')).notices).toMatchObject(
    warnings.map((message) => ({ code: 'SAVED_WARNING', severity: 'warning', message })),
  );
  expect(kdglm.fitFromJSON(fixture('kdglm-assumptions.v2')).notices).toMatchObject([
    { code: 'SAVED_WARNING', message: expect.stringContaining('No offset was given') },
  ]);
});

test.each(Object.entries(PLANNING_EXAMPLES))(
  '%s opens, and gives what it gave then',
  (name, { use }) => {
    expectClose(use(forecast, fixture(name)), JSON.parse(fixture('results-planning'))[name], {
      relative: 1e-8,
    });
  },
);
