import { counted } from '@undula/linalg-core/internal/results';
import type { DatedNotice } from '../notices/dated-notice.js';
import { mergeNotices } from '../notices/merge-notices.js';
import type { BatchAnswer } from './forecast-batch.js';
import type { Failure } from './read-batch.js';

/** So many series keep their own notices of a kind. Those of further ones would never be printed. */
const MOST_KEPT = 100;

const toKind = ({ severity, code }: DatedNotice) => `${severity} ${code}`;

/** What is kept of the batches that have been written: their counts, failures and notices. */
export class Tally {
  series = 0;
  rows = 0;
  readonly failures: Failure[] = [];
  readonly #ofSeries: BatchAnswer['series'][number][] = [];
  readonly #kept = new Map<string, DatedNotice[]>();
  /** The notices of batches, by their kind and then their message. */
  readonly #ofBatches = new Map<string, Map<string, DatedNotice>>();
  /** The most notices of each kind that one batch had. */
  readonly #most = new Map<string, number>();

  add({ rows, notices, series, failures }: BatchAnswer): void {
    this.series += series.length;
    this.rows += rows.length;
    this.failures.push(...failures);
    for (const { name, notices: own } of series)
      if (own.length > 0) this.#ofSeries.push({ name, notices: own.map((one) => this.#keep(one)) });
    for (const notice of notices) {
      const kind = toKind(notice);
      const alike = this.#ofBatches.get(kind) ?? new Map<string, DatedNotice>();
      this.#ofBatches.set(kind, alike.set(notice.message, notice));
      const messages = new Set(
        notices.filter((one) => toKind(one) === kind).map((one) => one.message),
      );
      this.#most.set(kind, Math.max(this.#most.get(kind) ?? 0, messages.size));
    }
  }

  /** The notice, or else one that stands for it: the same, or one that differs from the first as this one does. */
  #keep(notice: DatedNotice): DatedNotice {
    const kept = this.#kept.get(toKind(notice)) ?? [];
    this.#kept.set(toKind(notice), kept);
    const same = kept.find(({ message }) => message === notice.message);
    if (!same && kept.length < MOST_KEPT) kept.push(notice);
    return same ?? kept[kept.length - 1];
  }

  /** A notice of a batch counts only its own rows and series, so the first few stand for the rest. */
  get notices(): DatedNotice[] {
    const ofBatches = [...this.#ofBatches].flatMap(([kind, byMessage]) => {
      const alike = [...byMessage.values()];
      const rest = alike.splice((this.#most.get(kind) ?? 1) - 1);
      const [last] = rest;
      if (rest.length === 1) return [...alike, last];
      const series = [...new Set(rest.flatMap((notice) => notice.series ?? []))];
      const inAll = last.code === 'EARLY_END' ? `, about ${series.length} series in all` : '';
      const message = `In one part of the table: ${last.message} Other parts have ${counted(rest.length - 1, 'notice')} like this${inAll}.`;
      return [...alike, { ...last, ...(last.series && { series }), message }];
    });
    return [...ofBatches, ...mergeNotices(this.#ofSeries)];
  }
}
