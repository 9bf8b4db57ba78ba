import { Bins } from './bins.js';
import { Grid } from './grid.js';
import { spaced } from './spaced.js';

export interface ScanSettings {
  readonly lengthAlphaGrid: number;
  readonly lengthOmegaGrid: number;
  readonly omegaGrid: Float64Array | undefined;
  readonly omegaMin: number;
  readonly omegaMax: number;
  readonly numReps: number;
}

/** A grid of more times × cells than this is not kept, since it could hold over 8 MB. */
const MOST_KEPT = 2 ** 19;

let latest: { times: Float64Array; settings: ScanSettings; grid: Grid } | undefined;

/** The grid of a search's scans. The fits of a batch mostly have the same times, so the latest is kept for the next. */
export function sharedGrid(times: Float64Array, settings: ScanSettings): Grid {
  if (latest && areEqual(latest.times, times) && isAlike(latest.settings, settings))
    return latest.grid;
  const { omegaGrid, omegaMin, omegaMax, lengthAlphaGrid, lengthOmegaGrid } = settings;
  const bins = new Bins(times);
  // A narrower wave than this falls between the samples.
  const lowest = Math.min(omegaMax, Math.max(omegaMin, 0.5 / bins.counts.length));
  const omegas =
    omegaGrid ?? spaced(Math.log(lowest), Math.log(omegaMax), lengthOmegaGrid).map(Math.exp);
  const grid = Grid.around(bins, lengthAlphaGrid, omegas);
  latest = times.length * grid.cells <= MOST_KEPT ? { times, settings, grid } : undefined;
  return grid;
}

function isAlike(a: ScanSettings, b: ScanSettings): boolean {
  const numbers = ['omegaMin', 'omegaMax', 'lengthAlphaGrid', 'lengthOmegaGrid'] as const;
  return numbers.every((name) => a[name] === b[name]) && areEqual(a.omegaGrid, b.omegaGrid);
}

function areEqual(a: Float64Array | undefined, b: Float64Array | undefined): boolean {
  return a && b ? a.length === b.length && a.every((value, i) => value === b[i]) : a === b;
}
