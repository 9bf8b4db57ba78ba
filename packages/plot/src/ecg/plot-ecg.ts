import type { Beat, Delineation, ECGSignal } from '@undula/ecg';
import { type Lead, namedLeads, openLead, WAVE_NAMES } from '@undula/ecg/internal';
import { UndulaError } from '@undula/linalg-core';
import { checkNumber, describe, isList } from '@undula/linalg-core/internal/checks';
import type { Chart } from '../chart.js';
import { INK, type Layer } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { chooseLeads, DELINEATION, WAVE_COLOURS } from './leads.js';
import { markRhythm } from './mark-rhythm.js';
import { readInBlocks } from './read-in-blocks.js';
import { thinned } from './thinned.js';

/** The options of {@link plotECG}. */
export interface PlotECGOptions extends ChartOptions {
  /** The first second to draw. Default: 0, or if the first ten seconds have no beat, just before the first. */
  readonly from?: number;
  /** The last second to draw. Default: ten seconds after `from`. */
  readonly to?: number;
  /** The names of the leads to draw. Default: the first three. */
  readonly leads?: readonly string[];
}

const SECONDS = 10;
/** With more beats than these in view, the waves lose their letters; and then their colours. */
const [MOST_LETTERED, MOST_COLOURED] = [16, 60];

/**
 * Draws a strip of the recording. Each wave is coloured from its onset to its offset and named at
 * its peak. A vertical line marks each beat that is not normal or is flagged, and pauses and noise
 * are shaded.
 *
 * @param result - The recording's delineation.
 * @param signal - The recording, as `delineateECG` was given it.
 * @param options - Which seconds and leads to draw.
 *
 * @example
 * ```ts
 * import { ecg } from 'undula/datasets';
 * import { delineateECG } from 'undula/ecg';
 * import { plotECG } from 'undula/plot';
 *
 * const result = delineateECG(ecg.millivolts, { sampleRate: 360 });
 * console.log(plotECG(result, ecg.millivolts, { from: 1, to: 4 }).toSVG());
 * ```
 */
export function plotECG(
  result: Delineation,
  signal: ECGSignal,
  options: PlotECGOptions = {},
): Chart {
  checkChart('plotECG', [result, 'beats', DELINEATION], options, ['from', 'to', 'leads']);
  const { duration, sampleRate } = result;
  const first = result.beats.at(0)?.start ?? 0;
  const start = first > SECONDS && options.to === undefined ? Math.floor(first) : 0;
  const from = checkNumber('from', options.from ?? start, { min: 0, below: duration });
  const to = Math.min(duration, checkNumber('to', options.to ?? from + SECONDS, { above: from }));
  const beats = result.beats.filter(({ start, end }) => end > from && start < to);
  const given = new Map(namedLeads(signal));
  const panels = chooseLeads(result, options.leads, 3).map(({ name, index, title }) => {
    const lead = given.get(name);
    if (!isList(lead) || lead.length !== Math.round(duration * sampleRate))
      throw new UndulaError(
        'INVALID_ARGUMENT',
        `plotECG needs the signal that was delineated, with ${Math.round(duration * sampleRate)} samples in lead ${describe(name)}.`,
      );
    const layers = buildLayers(openLead(`signal.${name}`, lead), index, sampleRate, beats, [
      from,
      to,
    ]);
    return {
      title,
      x: { label: 'seconds', domain: [from, to] as const },
      y: { label: 'signal' },
      layers: [...markRhythm(result, layers[0].points, [from, to]), ...layers],
    };
  });
  const part =
    to - from < duration
      ? `: ${Math.round(from)} to ${Math.round(to)} s of ${Math.round(duration)}`
      : '';
  return makeChart(`The recording and its waves${part}`, panels, {
    ...options,
    height: options.height ?? (panels.length > 1 ? 200 : 280),
  });
}

function buildLayers(
  lead: Lead,
  leadIndex: number,
  rate: number,
  beats: readonly Beat[],
  [from, to]: readonly [number, number],
): Layer[] {
  const index = (time: number) => Math.round(Math.min(to, Math.max(from, time)) * rate);
  const read = readInBlocks(lead);
  const trace = (a: number, b: number) => thinned(index(a), index(b) + 1, (i) => i / rate, read);
  const inView = (time: number) => time >= from && time <= to;
  const layers: Layer[] = [{ kind: 'line', points: trace(from, to), colour: INK, thin: true }];
  for (const name of beats.length <= MOST_COLOURED ? WAVE_NAMES : []) {
    const waves = beats
      .flatMap(({ waves }) => waves[name] ?? [])
      .filter(({ peak }) => inView(peak));
    const colour = WAVE_COLOURS[name];
    const points = waves.flatMap(({ onset, offset }) => [
      ...trace(onset, offset),
      { x: offset, y: NaN },
    ]);
    layers.push({ kind: 'line', points, colour, label: name });
    // Q and S are too close to R for letters of their own.
    if (beats.length > MOST_LETTERED || name === 'Q' || name === 'S') continue;
    for (const below of [false, true]) {
      const points = waves
        .filter(({ leads }) => leads[leadIndex].height < 0 === below)
        .map(({ peak }) => ({ x: peak, y: read(index(peak)), text: name }));
      layers.push({ kind: 'marks', points, colour, below });
    }
  }
  return layers;
}
