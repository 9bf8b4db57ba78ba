import { Chart, type Figure } from '@undula/plot/internal';
import type { ChartFlags } from '../options/flags.js';

/** A figure as the text of an SVG file, in the size that the flags ask for. */
export function toSVG(figure: Figure, { width, height }: ChartFlags): string {
  return new Chart({
    ...figure,
    width: width ?? figure.width,
    height: height ?? figure.height,
  }).toSVG();
}
