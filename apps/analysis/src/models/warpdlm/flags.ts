import type { TransformationName, WarpOptions } from '@undula/warpdlm';
import type { CommonFlags } from '../../options/flags.js';

export interface WarpFlags
  extends
    CommonFlags,
    Pick<WarpOptions, 'type' | 'leadingZeros' | 'nsave' | 'nburn' | 'nskip' | 'chains' | 'seed'> {
  readonly y?: string;
  readonly transformation?: readonly TransformationName[];
  readonly yMax?: readonly number[];
  readonly a0?: readonly number[];
  readonly R0?: readonly number[];
  readonly season?: readonly number[];
  readonly seasonOrder?: readonly number[];
  readonly covariates?: readonly string[];
  readonly exposure?: string;
  readonly backtest?: readonly number[];
  readonly backtestStart?: number;
}
