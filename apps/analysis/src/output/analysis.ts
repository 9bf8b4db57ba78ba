import type { TimeAxis } from '@undula/calendar';
import type { Notice, Saved } from '@undula/linalg-core';
import type { Overview } from '@undula/plot/internal';
import type { Context } from '../input/context.js';
import type { Source } from '../input/source.js';
import type { Charts, Result } from './result.js';

export interface Savable {
  readonly notices: readonly Notice[];
  readonly seed?: number;
  /** The rows before its first time. */
  readonly dropped?: number;
  /** Its times, if it knows them and so names them itself. */
  readonly axis?: TimeAxis;
  toJSON(): Saved;
}

/** A fit, with what the command knows about it. */
export interface Analysis<Fit> {
  readonly fit: Fit;
  readonly context: Context;
  /** The covariates of the file's last rows, if those had no value and so are the future. */
  readonly future?: Source;
  /** How the model was chosen, if it was. */
  readonly choice?: Pick<Result, 'text' | 'json'> & {
    readonly charts?: (plot: Charts) => Overview;
  };
}
