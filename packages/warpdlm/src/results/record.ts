import type { Notice, ObservedSeries } from '@undula/linalg-core';
import type { Diagnostic } from '../diagnostics/diagnose.js';
import { givenCounts, type ModelSpec, type RunSpec } from '../model/spec.js';
import type { Cloud } from '../particles/cloud.js';
import type { Draws } from '../sampler/run-chain.js';

/** The version of the saved record. */
export const VERSION = 3;

/** All that a fit is made of, as plain data. Everything else follows from it. */
export interface FitRecord {
  /** The model of each series, with every count so far. */
  readonly specs: readonly ModelSpec[];
  readonly run: RunSpec;
  readonly draws: Draws;
  /** How many of the counts the chains saw. The rest came by `update`. */
  readonly sampledLength: number;
  readonly cloud: Cloud;
  /** Those of the latest update. */
  readonly logScores: readonly (number | null)[];
  readonly diagnostics: readonly Diagnostic[];
  /** Those of the first fit. */
  readonly notices: readonly Notice[];
}

export const observedSeries = ({ specs }: FitRecord): ObservedSeries[] =>
  specs.map((spec) => ({ name: spec.name, values: givenCounts(spec), counts: true }));
