import { compareManyRhythms, screenRhythms } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { mean } from '@undula/linalg-core/internal/statistics';
import { describe, expect, test } from 'vitest';
import { type Cosine, simulateCounts } from './simulated-counts.js';

const FLAT: Cosine = [0, 0];
const codes = ({ notices }: { notices: readonly { code: string }[] }) =>
  notices.map(({ code }) => code);

function expectLevel(all: readonly (number | null | undefined)[]) {
  const pValues = all.filter((p) => p != null);
  const share = pValues.filter((p) => p < 0.05).length / pValues.length;
  expect(share).toBeGreaterThan(0.03);
  expect(share).toBeLessThan(0.07);
}

describe('with uneven depths and batches', () => {
  test.each([1, 2, 4])('a screen of %i replicates keeps its level', (replicates) => {
    const batchEffect = replicates > 1 ? 0.5 : 0;
    const { series, clock, covariates } = simulateCounts({
      seed: replicates,
      genes: 1500,
      replicates: [replicates],
      batchEffect,
    });
    const { rows } = screenRhythms(series, { ...clock, ...(batchEffect > 0 && { covariates }) });
    expectLevel(rows.map(({ pValue }) => pValue));
  });

  test.each([
    [2, 2],
    [3, 3],
    [2, 4],
  ])('a comparison of %i and %i replicates keeps its level', (...replicates) => {
    const { series, clock, groups, covariates } = simulateCounts({
      seed: 5,
      genes: 2000,
      replicates,
      batchEffect: 0.5,
      rhythms: (gene, random) => {
        const cosine: Cosine = [(gene % 2) * random.uniform(), 24 * random.uniform()];
        return [cosine, cosine];
      },
    });
    const found = compareManyRhythms(series, { ...clock, groups, covariates });
    expectLevel(found.rows.map(({ pValues }) => pValues?.rhythm));
    expectLevel(found.rows.map(({ pValues }) => pValues?.mesor));
    expect(found.rows.filter(({ kind }) => kind && kind !== 'same').length).toBeLessThan(3);
    expect(found.warnings).toEqual([]);
  });
});

test('well expressed genes get their true kinds, and few differences are false', () => {
  const truths: Record<string, Cosine[]> = {
    gain: [FLAT, [1, 6]],
    loss: [[1, 6], FLAT],
    change: [
      [1, 6],
      [1, 18],
    ],
    same: [
      [1, 6],
      [1, 6],
    ],
  };
  const truth = (gene: number) => Object.keys(truths).at(gene % 20) ?? null;
  const { series, clock, groups } = simulateCounts({
    seed: 6,
    genes: 2000,
    replicates: [3, 3],
    rhythms: (gene) => truths[truth(gene) ?? ''] ?? [],
  });
  const { rows } = compareManyRhythms(series, { ...clock, groups });
  for (const kind of [...Object.keys(truths), null]) {
    const own = rows.filter((_, gene) => truth(gene) === kind && mean(series[gene]) >= 100);
    expect(own.filter((row) => row.kind === kind).length / own.length).toBeGreaterThan(0.85);
  }
  const called = rows.flatMap(({ kind }, gene) => (kind && kind !== 'same' ? [truth(gene)] : []));
  expect(called.filter((kind) => !kind || kind === 'same').length / called.length).toBeLessThan(
    0.08,
  );
});

test('library sizes follow the depths, though a third of the genes peak together', () => {
  const { series, clock, depths } = simulateCounts({
    seed: 7,
    genes: 600,
    replicates: [2],
    rhythms: (gene) => [gene % 3 ? FLAT : [1.5, 8]],
  });
  const { librarySizes = [], rows } = screenRhythms(series, clock);
  const ratios = librarySizes.map((size, j) => size / depths[j]);
  expect(Math.max(...ratios) / Math.min(...ratios)).toBeLessThan(1.08);
  const strong = rows.filter(({ mesor }, gene) => gene % 3 === 0 && Number(mesor) > 9);
  const amplitude = strong.reduce((total, row) => total + Number(row.amplitude), 0) / strong.length;
  expect(amplitude).toBeCloseTo(1.5, 1);
});

describe('a small table', () => {
  const { series, clock, groups } = simulateCounts({
    seed: 8,
    genes: 200,
    replicates: [2, 2],
    noisiness: (j) => (j === 7 ? 25 : 1),
  });
  const sampleNames = groups.map((group, j) => `${group}${j}`);
  const options = { ...clock, groups, sampleNames };

  test('has its noisy sample named, and its weak genes left out without a warning', () => {
    const found = compareManyRhythms([...series, groups.map(() => 1)], options);
    expect(found.warnings).toEqual([expect.stringMatching(/sample A7 .* outlier/)]);
    expect(found.rows[200]).toMatchObject({ kind: null, error: 'It has too few reads.' });
    expect(screenRhythms(series, { ...clock, sampleNames }).warnings.join()).toMatch(/sample A7 /);
  });

  test('does without an empty library, and with gaps', () => {
    const holed = series.map((gene, i) =>
      gene.map((y, j) => (j === 2 ? 0 : j === i % 50 ? NaN : y)),
    );
    const found = compareManyRhythms(holed, options);
    expect(found.warnings.join()).toMatch(/A2 has no reads/);
    expect(found.summary().compared).toBeGreaterThan(150);
    expect(found.rows.some(({ pValues }) => Number.isNaN(pValues?.rhythm))).toBe(false);
  });

  test('is used as it is on request, or if it does not look like counts', () => {
    const off = compareManyRhythms(series, { ...options, counts: false });
    expect(off.rows[0].groups[0].mesor).toBeCloseTo(mean(series[0].slice(0, 12)), 8);
    const scaled = series.map((gene) => gene.map((y) => y * 1.01));
    expect(codes(compareManyRhythms(scaled, options))).not.toContain('RAW_COUNTS');
    expect(codes(compareManyRhythms(scaled, { ...options, counts: true }))).toContain('RAW_COUNTS');
  });

  test('says when batches cannot be told from groups or from the rhythm', () => {
    const nested = { batch: groups.map((group, j) => group + String(j % 2)) };
    expect(codes(compareManyRhythms(series, { ...options, covariates: nested }))).toContain(
      'CONFOUNDED_GROUPS',
    );
    const byTime = { batch: clock.timePoints.map(String) };
    expect(() => compareManyRhythms(series, { ...options, covariates: byTime })).toThrow(
      /follow from the times/,
    );
  });

  test('refuses what cannot be counts', () => {
    const counts = { ...clock, counts: true };
    expect(() => screenRhythms([...series, groups.map(() => -1)], counts)).toThrow(/negative/);
    expect(() => screenRhythms(series.slice(0, 5), counts)).toThrow(/at least 10 genes/);
    expect(() => screenRhythms(series, { ...clock, period: [20, 28], test: 'moderated' })).toThrow(
      /one known period/,
    );
  });
});

test('the activity counts of animals in phase keep their rhythm', () => {
  const random = new Random(9);
  const timePoints = Array.from({ length: 12 }, (_, i) => 2 * i);
  const animals = Array.from({ length: 60 }, () =>
    timePoints.map((t) => Math.round(100 + 50 * Math.cos(t / 3.82) + 5 * random.normal())),
  );
  const found = screenRhythms(animals, { timePoints, period: 24, seed: 1 });
  expect(found.summary().rhythmic).toBe(60);
  expect(codes(found)).toEqual(['MAY_BE_COUNTS']);
});
