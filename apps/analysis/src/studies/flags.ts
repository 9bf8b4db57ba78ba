import type { Harmonics } from '@undula/fmm';
import type { ReadFlags } from '../options/flags.js';

export interface StudyFlags extends ReadFlags {
  readonly y?: string;
  readonly time?: string;
  readonly rowOrder?: boolean;
  readonly timeZone?: string;
  readonly group?: string;
  readonly subject?: string;
  readonly paired?: boolean;
  readonly trend?: boolean;
  readonly covariates?: readonly string[];
  readonly level?: number;
  readonly json?: boolean;
  readonly out?: string;
}

export interface CycleFlags extends StudyFlags {
  readonly period: number | string;
  readonly harmonics?: Harmonics;
}
