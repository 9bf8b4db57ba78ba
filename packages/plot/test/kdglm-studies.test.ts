import { kdglm } from '@undula/kdglm';
import { plotHarmonics, plotRegions, plotStates } from '@undula/plot';
import { expect, test } from 'vitest';

const wave = (level, size) =>
  Array.from({ length: 96 }, (_, t) =>
    Math.round(level * Math.exp(size * Math.cos((Math.PI * (t - 3)) / 6))),
  );
const source = { family: 'poisson', data: { south: wave(50, 0), north: wave(200, 0.4) } };
const fit = kdglm(['south ~ pol() + har(12)', 'north ~ pol() + har(12)'], source);

test('a wave that is not clear has an amplitude and no peak', () => {
  const svg = plotHarmonics(fit).toSVG();
  expect(svg).toContain('north: season 12, harmonic 1: peak');
  expect(svg).toContain('south: season 12, harmonic 1: amplitude');
  expect(svg).not.toMatch(/south: season 12, harmonic 1: peak|NaN/);
  expect(() => plotHarmonics(kdglm('south ~ pol()', source))).toThrow(/harmonic season/);
});

test('regions are drawn from the highest down, and states say whose they are', () => {
  expect(plotRegions(fit).toSVG()).toMatch(/>north<[^]*>south</);
  expect(plotStates(fit).toSVG()).toContain('Var.Poly.2: north');
});
