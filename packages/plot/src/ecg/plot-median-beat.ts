import type { Delineation, MedianBeat } from '@undula/ecg';
import { buildWaves } from '@undula/ecg/internal';
import { Circle, waveValues } from '@undula/fmm/internal';
import { UndulaError } from '@undula/linalg-core';
import { extent, sortedQuantile } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { INK, type Layer, observedLayer, type Panel, pointsOf } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { chooseLeads, DELINEATION, WAVE_COLOURS } from './leads.js';

/** The options of {@link plotMedianBeat}. */
export interface PlotMedianBeatOptions extends ChartOptions {
  /** The names of the leads to draw. Default: the first twelve. */
  readonly leads?: readonly string[];
}

/**
 * Draws the median beat and its fit, with each wave shaded from its onset to its offset and named
 * at its peak. If there is only one lead, a second panel shows each FMM wave on its own.
 *
 * @param result - A recording's delineation.
 * @param options - Which leads to draw.
 *
 * @example
 * ```ts
 * import { ecg } from 'undula/datasets';
 * import { delineateECG } from 'undula/ecg';
 * import { plotMedianBeat } from 'undula/plot';
 *
 * console.log(plotMedianBeat(delineateECG(ecg.millivolts, { sampleRate: 360 })).toSVG());
 * ```
 */
export function plotMedianBeat(result: Delineation, options: PlotMedianBeatOptions = {}): Chart {
  checkChart('plotMedianBeat', [result, 'beats', DELINEATION], options, ['leads']);
  const beat = result.medianBeat;
  if (!beat)
    throw new UndulaError(
      'INVALID_DATA',
      'The recording has no beats, so it has no median beat to draw.',
    );
  const ms = beat.times.map((time) => 1000 * time);
  const axes = { x: { label: 'milliseconds from R' }, y: { label: 'signal' } };
  const leads = chooseLeads(result, options.leads, 12);
  const panels: Panel[] = leads.map(({ index, title }) => {
    const [low, high] = extent([...beat.values[index], ...beat.fitted[index]]);
    // The letters need room.
    const domain = [low - 0.1 * (high - low), high + 0.05 * (high - low)] as const;
    const y = { ...axes.y, domain: high > low ? domain : undefined };
    return { ...axes, y, title, layers: beatLayers(beat, index, ms) };
  });
  if (leads.length > 1) return makeChart('The median beat and its waves', panels, options);
  panels.push({
    ...axes,
    title: 'Each FMM wave on its own',
    layers: waveLayers(beat, leads[0].index, ms),
  });
  return makeChart('The median beat and its waves', panels, {
    ...options,
    height: options.height ?? 250,
  });
}

function beatLayers(
  { waves, values, fitted }: MedianBeat,
  lead: number,
  ms: Float64Array,
): Layer[] {
  const points = pointsOf(ms, values[lead]);
  const named = buildWaves(waves);
  return [
    ...named.map(([name, { onset, offset }]): Layer => ({
      kind: 'band',
      points: points
        .filter(({ x }) => x > 1000 * onset - 2 && x < 1000 * offset + 2)
        .map((point) => ({ ...point, to: 0 })),
      colour: WAVE_COLOURS[name],
      opacity: 0.3,
    })),
    { ...observedLayer(points), label: 'median beat', opacity: 0.4 },
    {
      kind: 'line',
      points: pointsOf(ms, fitted[lead]),
      colour: INK,
      label: 'sum of the FMM waves',
    },
    ...named.map(([name, { peak, leads }]): Layer => ({
      kind: 'marks',
      points: [{ x: 1000 * peak, y: leads[lead].height, text: name }],
      below: leads[lead].height < 0,
      colour: WAVE_COLOURS[name],
    })),
  ];
}

/** Each wave about its median. */
function waveLayers({ waves }: MedianBeat, lead: number, ms: Float64Array): Layer[] {
  const circle = Circle.of(ms.map((_, i) => (2 * Math.PI * i) / ms.length));
  return buildWaves(waves).map(([name, wave]) => {
    const values = waveValues({ ...wave, ...wave.leads[lead] }, circle);
    const baseline = sortedQuantile(values.toSorted(), 0.5);
    return {
      kind: 'line',
      points: pointsOf(
        ms,
        values.map((value) => value - baseline),
      ),
      colour: WAVE_COLOURS[name],
      label: name,
    };
  });
}
