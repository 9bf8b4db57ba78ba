import type { Notice, Saved } from '@undula/linalg-core';
import { checkChoice } from '@undula/linalg-core/internal/checks';
import { distinctNotices } from '@undula/linalg-core/internal/notices';
import { counted, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import { save } from '@undula/linalg-core/internal/saving';
import { sum } from '@undula/linalg-core/internal/statistics';
import type { WaveCount } from '../search/choose-waves.js';
import { type FitRecord, chooseVersion } from '../search/record.js';
import { defineNotices } from './define-notices.js';
import { FMMFit } from './fmm-fit.js';
import { besideWaves } from './summary.js';

/** A multichannel fit in brief. */
export interface MultichannelSummary {
  /** Each wave's shared location and width. */
  readonly waves: readonly { readonly alpha: number; readonly omega: number }[];
  /** Each channel's name, R², intercept and amplitudes. */
  readonly channels: readonly {
    readonly name: string;
    readonly R2: number;
    readonly M: number;
    readonly A: readonly number[];
  }[];
  /** The summary as aligned tables. */
  toString(): string;
}

/** Waves that several channels share, ordered by the variance that each adds over all of them. */
export class MultichannelFit {
  /** The channels' names. */
  readonly channelNames: readonly string[];
  /** Each channel's own fit, with its M, A and β, its peaks, its waves and its intervals. */
  readonly channels: readonly FMMFit[];
  /** Each wave's location. */
  readonly alpha: readonly number[];
  /** Each wave's width. */
  readonly omega: readonly number[];
  /** The length of a cycle, as given or estimated. */
  readonly period: number;
  /** Each channel's R². */
  readonly R2: readonly number[];
  /** The rounds of backfitting that were run. */
  readonly nIter: number;
  /** With `nback: 'auto'`, the numbers of waves that were tried. */
  readonly selection: readonly WaveCount[];
  /** How long the fit took. */
  readonly elapsedSeconds: number;
  /** What was assumed, and the reasons to doubt the fit. */
  declare readonly notices: readonly Notice[];
  /** The messages of the notices that are warnings. */
  declare readonly warnings: readonly string[];
  readonly #record: FitRecord;

  /** @hidden */
  constructor(record: FitRecord, names: readonly string[]) {
    this.#record = record;
    this.channelNames = Object.freeze(names);
    this.channels = Object.freeze(names.map((_, c) => new FMMFit(record, c)));
    const [first] = this.channels;
    this.alpha = first.alpha;
    this.omega = first.omega;
    this.period = first.period;
    this.R2 = Object.freeze(this.channels.map(({ R2 }) => sum(R2)));
    this.nIter = first.nIter;
    this.selection = first.selection;
    this.elapsedSeconds = first.elapsedSeconds;
    defineNotices(this, () => distinctNotices(this.channels.flatMap(({ notices }) => notices)));
    Object.freeze(this);
  }

  /**
   * Gives one channel's own fit.
   *
   * @param name - One of `channelNames`.
   */
  channel(name: string): FMMFit {
    return this.channels[
      this.channelNames.indexOf(checkChoice('The channel', name, this.channelNames))
    ];
  }

  /** The fit as JSON data, which {@link fromJSON} opens. */
  toJSON(): Saved<'undula/fmm-multichannel'> {
    return save(
      'undula/fmm-multichannel',
      { ...this.#record, names: this.channelNames },
      chooseVersion(this.#record),
    );
  }

  /** The shared waves and each channel's fit, which print as tables. */
  summary(): MultichannelSummary {
    const waves = this.alpha.map((alpha, j) => ({ alpha, omega: this.omega[j] }));
    const channels = this.channels.map(({ M, A }, c) => ({
      name: this.channelNames[c],
      R2: this.R2[c],
      M,
      A,
    }));
    return printsAs({ waves, channels }, () =>
      [
        `Multichannel FMM fit: ${counted(waves.length, 'wave')}, ${counted(channels.length, 'channel')} of ${counted(this.channels[0].data.length, 'observation')}`,
        formatTable(
          ['wave', 'alpha', 'omega'],
          waves.map(({ alpha, omega }, j) => [j, alpha, omega]),
        ),
        formatTable(
          ['channel', 'R2', 'M', ...waves.map((_, j) => `A[${j}]`)],
          channels.map(({ name, R2, M, A }) => [name, R2, M, ...A]),
        ),
        ...besideWaves(this.channels, this.channelNames),
      ].join('\n\n'),
    );
  }
}
