import { delineateECG, type Delineation } from '@undula/ecg';
import { toRows } from '@undula/ecg/internal';
import { failure, listNames } from '@undula/linalg-core/internal/checks';
import { isWarning, note, warning } from '@undula/linalg-core/internal/notices';
import { lazy } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { writeCsv } from '@undula/tables';
import { usageError } from '../errors/usage-error.js';
import type { Run } from '../models/model.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { CommonFlags } from '../options/flags.js';
import type { Answer } from '../output/answer.js';
import { drawFigures, longTablePart, MOST_ROWS } from '../output/part.js';
import type { IntervalFlags } from './answer-intervals.js';
import { answerVariability, variabilityOptions } from './answer-variability.js';
import type { Recording, RecordingFlags } from './recording.js';
import { annotate } from './symbols.js';

export interface ECGFlags extends RecordingFlags, IntervalFlags, CommonFlags {
  /** Whether variability is the main answer, in the rows and the first chart. */
  readonly variability?: boolean;
  readonly from?: number;
  readonly to?: number;
}

/** With less signal than this, in seconds over all leads, starting workers costs more than it saves. */
const WORKERS_PAY = 900;

function chooseRate(
  { sampleRate: own }: Recording,
  { rate }: ECGFlags,
  notices: DatedNotice[],
): number {
  const sampleRate = rate ?? own;
  if (sampleRate === undefined)
    throw usageError('The rate of the samples is not known.', {
      option: 'rate',
      when: 'To give it in samples a second',
    });
  if (!(sampleRate >= 100))
    throw usageError(
      `The recording must have at least 100 samples a second, but its rate is given as ${sampleRate}.`,
    );
  if (own && Math.abs(sampleRate / own - 1) > 0.01)
    notices.push(
      warning('OTHER_RATE', `The file has ${own} samples a second, but ${sampleRate} was used.`, {
        remedy: { option: 'rate', value: null, when: "For the file's own" },
      }),
    );
  return sampleRate;
}

function noteLeads(
  units: Readonly<Record<string, string | null>>,
  sampleRate: number,
): DatedNotice {
  const names = Object.keys(units);
  const distinct = new Set(
    names.map((name) => units[name] || 'a unit that the file does not state'),
  );
  return note(
    'COLUMN_ROLES',
    `Read ${listNames(names)} at ${sampleRate} samples a second. Heights are in ${[...distinct].join(' or ')}.`,
  );
}

/** The beats as CSV, some rows at a time. */
function* writeBeats({ beats, leads }: Delineation): Generator<string> {
  // Rows that outlive a few collections of garbage would stay in memory for long.
  const batch = 50;
  for (let first = 0; first < beats.length; first += batch) {
    const text = writeCsv(toRows(beats.slice(first, first + batch), leads, first));
    yield first === 0 ? text : text.slice(text.indexOf(`\n${first},`) + 1);
  }
}

/** Finds a recording's beats, and names their waves. */
export async function answerECG(
  recording: Recording,
  flags: ECGFlags,
  { notices, onProgress, runner }: Run,
): Promise<Answer> {
  const { leads } = recording;
  const sampleRate = chooseRate(recording, flags, notices);
  const seconds = sum(Object.values(leads).map(({ length }) => length / sampleRate));
  const workers = flags.jobs ?? (seconds > WORKERS_PAY ? (runner?.size ?? 1) : 1);
  const options = { sampleRate, onProgress };
  const found =
    workers === 1
      ? delineateECG(leads, options)
      : await (await import('@undula/parallel')).delineateECG(leads, { ...options, workers });
  if (found.beats.length === 0)
    throw failure('INVALID_DATA', found.warnings.join(' '), found.notices.at(-1)?.remedy);
  const { duration, beats, medianBeat, unread } = found;
  const summary = found.summary();
  const units = Object.fromEntries(
    found.leads.map((name) => [name, recording.units[name] ?? null]),
  );
  const heard = [...notices, noteLeads(units, sampleRate), ...found.notices];
  const measures = found.variability(variabilityOptions(flags));
  const variability = answerVariability(measures, heard);
  // Unasked, the variability of a short strip would only bring a warning.
  const isAsked = (flags.variability ?? flags.window ?? flags.tolerance) !== undefined;
  const isShown =
    isAsked || !measures.notices.some((one) => one.code === 'SHORT_TACHOGRAM' && isWarning(one));
  const rows = lazy(() => found.rows());
  return {
    text: [summary, ...(isShown ? [measures] : [])].join('\n\n'),
    json: {
      sampleRate,
      duration,
      leads: found.leads,
      units,
      summary,
      ...variability.json,
      medianBeat,
      unread,
      beats,
    },
    get rows() {
      return flags.variability ? variability.rows : rows();
    },
    csv: flags.variability ? undefined : () => writeBeats(found),
    notices: isShown ? variability.notices : heard,
    saved: () => found.toJSON(),
    annotations: () => annotate(found),
    *parts(plot) {
      const { from, to } = flags;
      const yLabel =
        new Set(Object.values(units)).size === 1 ? (units[found.leads[0]] ?? undefined) : undefined;
      const [strip, ...others] = plot.ecgOverview(found, leads, { from, to, yLabel });
      if (flags.variability) yield* variability.parts(plot);
      yield { figures: drawFigures([strip]) };
      yield { figures: drawFigures(others), text: String(summary) };
      if (isShown && !flags.variability) yield* variability.parts(plot);
      yield longTablePart(
        'The beats',
        toRows(beats.slice(0, MOST_ROWS), found.leads),
        beats.length,
      );
    },
  };
}
