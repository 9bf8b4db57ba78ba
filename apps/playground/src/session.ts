import { type Report, writeReport } from '@undula/analysis/pages';
import { proxy } from 'comlink';
import { EXAMPLES } from './examples.js';
import { CANCELLED, Fitter } from './fitter.js';
import { showDiscounts } from './page/discounts.js';
import { byId, download } from './page/dom.js';
import { offerColumns, offerDatasets, offerGroups, writeForm } from './page/form.js';
import { PAGE_WORDING } from './page/remedies.js';
import {
  isStale,
  markStale,
  onShow,
  showError,
  showOutcome,
  showPart,
  showStatus,
} from './page/results.js';
import { showFuture, showPreview } from './page/tables.js';
import { DEFAULTS, OWN_FILE, type Settings, toHash } from './settings.js';
import type { News } from './worker/analyse.js';
import type { TableInfo } from './worker/describe-table.js';
import type { FutureTable } from './worker/future-table.js';
import type { FitRequest } from './worker/tables.js';

/** Milliseconds of quiet after a change before the fit follows. */
const PAUSE = 200;

/** The settings and the file, and the fit that follows them. */
export class Session {
  settings = DEFAULTS as Settings;
  file: FitRequest['file'];
  table: TableInfo | undefined;
  future: FutureTable | undefined;
  readonly #fitter = new Fitter();
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the runs, so that one which a later one has replaced says nothing. */
  #latest = 0;

  /** Reads the settings' table, offers its columns, and fits. With `guess`, it picks the question and the columns too. */
  open(settings: Settings, guess = false): void {
    this.settings = settings;
    this.table = undefined;
    offerDatasets(EXAMPLES.keys(), this.file?.name);
    writeForm(settings);
    showPreview(undefined);
    showFuture(undefined);
    offerGroups([], '');
    showOutcome(undefined);
    this.#attempt(async (isLive) => {
      const table = await this.#fitter.run((api) => api.describeTable(this.#request));
      this.table = table;
      if (guess) this.settings = { ...settings, ...table.proposal };
      offerColumns(table, this.settings);
      showPreview(table, settings.data === OWN_FILE ? this.file?.name : settings.data, guess);
      this.#write();
      showDiscounts();
      await this.#fit(isLive);
    });
  }

  /** Takes some new settings, and fits again after a pause. */
  change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    if (!this.table) return this.open(this.settings);
    this.#write();
    this.#stop();
    this.#timer = setTimeout(() => this.#attempt((isLive) => this.#fit(isLive)), PAUSE);
  }

  cancel(): void {
    this.#stop();
    this.#cancelled();
  }

  /** Downloads the report. That of groups needs each of them in full, which takes another run. */
  downloadReport(): void {
    const { outcome, parts } = onShow() ?? {};
    if (!outcome || !parts) return;
    const save = (content: Pick<Report, 'parts' | 'notices'>) =>
      download(
        'undula.html',
        'text/html',
        writeReport({ ...outcome, ...content, wording: PAGE_WORDING }, {}),
      );
    if (outcome.groups.length === 0) return save({ parts, notices: outcome.notices });
    const progress = (share: number) => showStatus('Writing the report…', share);
    progress(0);
    this.#fitter
      .run((api) => api.reportParts(this.#request, proxy(progress)))
      .then((content) => {
        save(content);
        showStatus('The report is ready.');
      })
      .catch((error: unknown) => {
        if (error !== CANCELLED) showStatus(`There is no report. ${(error as Error).message}`);
      });
  }

  get #request(): FitRequest {
    return { settings: this.settings, file: this.file };
  }

  #write(): void {
    writeForm(this.settings);
    history.replaceState(null, '', toHash(this.settings));
  }

  #stop(): void {
    this.#latest++;
    clearTimeout(this.#timer);
    this.#fitter.cancel();
  }

  #cancelled(): void {
    if (isStale()) showOutcome(undefined);
    showStatus('Cancelled. Change a setting to fit again.');
  }

  /** Starts a run in place of any other. If it fails, its error takes the place of all results. */
  #attempt(run: (isLive: () => boolean) => Promise<void>): void {
    this.#stop();
    const mine = this.#latest;
    const isLive = () => mine === this.#latest;
    markStale();
    showStatus('Fitting…', 0);
    run(isLive).catch((error: unknown) => {
      if (!isLive()) return;
      this.#stop();
      showOutcome(undefined);
      showError(error as Error);
      showStatus('Not fitted.');
    });
  }

  async #fit(isLive: () => boolean): Promise<void> {
    const started = performance.now();
    const hear = (news: News) => {
      if (isLive()) this.#hear(news, started);
    };
    await this.#fitter.run((api) => api.analyse(this.#request, proxy(hear)));
  }

  #hear(news: News, started: number): void {
    if ('share' in news) showStatus('Fitting…', news.share);
    else if ('part' in news) showPart(news.part);
    else if ('done' in news)
      showStatus(`Fitted in ${((performance.now() - started) / 1000).toFixed(2)} s.`);
    else if ('future' in news) {
      showFuture((this.future = news.future));
      byId('download-future').hidden = news.future?.csv === undefined;
    } else {
      const { outcome } = news;
      showOutcome(outcome);
      offerGroups(outcome.groups, this.settings.group);
      if (!outcome.candidate) return;
      this.settings = { ...this.settings, ...outcome.candidate };
      writeForm(this.settings);
      showDiscounts();
    }
  }
}
