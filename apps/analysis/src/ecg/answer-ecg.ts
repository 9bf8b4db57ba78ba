import { delineateECG } from '@undula/ecg';
import { failure, listNames } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { sum } from '@undula/linalg-core/internal/statistics';
import { usageError } from '../errors/usage-error.js';
import type { Run } from '../models/model.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { CommonFlags } from '../options/flags.js';
import type { Answer } from '../output/answer.js';
import { drawFigures, tablePart } from '../output/part.js';
import type { Recording, RecordingFlags } from './recording.js';

export interface ECGFlags extends RecordingFlags, CommonFlags {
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

/** Finds a recording's beats, and names their waves. */
export async function answerECG(
  recording: Recording,
  flags: ECGFlags,
  { notices, onProgress, runner }: Run,
): Promise<Answer> {
  const { leads, unit } = recording;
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
  const read = note(
    'COLUMN_ROLES',
    `Read ${listNames(found.leads)} at ${sampleRate} samples a second.`,
  );
  const rows = found.rows();
  return {
    text: String(summary),
    json: { sampleRate, duration, leads: found.leads, summary, medianBeat, unread, beats },
    rows,
    notices: [...notices, read, ...found.notices],
    saved: () => found.toJSON(),
    *parts(plot) {
      const { from, to } = flags;
      const [strip, ...others] = plot.ecgOverview(found, leads, { from, to, yLabel: unit });
      yield { figures: drawFigures([strip]) };
      yield { figures: drawFigures(others), text: String(summary) };
      yield tablePart('The beats', rows);
    },
  };
}
