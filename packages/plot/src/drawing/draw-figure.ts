import { extent } from '@undula/linalg-core/internal/statistics';
import type { Figure } from '../figure.js';
import { drawLegend } from './draw-legend.js';
import { drawPanel } from './draw-panel.js';
import { append, SVG } from './svg.js';

const NARROWEST_PANEL = 230;

/** Where a panel's frame stands in its figure, in pixels. */
export interface PlacedPanel {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly pixelOf: (x: number) => number;
  readonly layerValues: (left: number, top: number) => [number, number];
}

function placeOf(drawn: ReturnType<typeof drawPanel>, left: number, top: number): PlacedPanel {
  const [x, y] = (['x', 'y'] as const).map((name) => drawn.scale(name));
  const [across, down] = [x, y].map((scale) => extent(Array.from(scale?.range ?? [], Number)));
  return {
    left: left + across[0] - 4,
    right: left + across[1] + 4,
    top: top + down[0],
    bottom: top + down[1],
    pixelOf: (value) => left + Number(x?.apply(value)),
    layerValues: (a, b) => [Number(x?.invert?.(a - left)), Number(y?.invert?.(b - top))],
  };
}

/** One SVG with the title, the legend and a grid of panels, each with its own scales. */
export function drawFigure(
  { title, panels, width = 720, height }: Figure,
  document: Document,
  { standalone = false } = {},
): { svg: SVGSVGElement; placed: PlacedPanel[] } {
  const svg = document.createElementNS(SVG, 'svg');
  append(svg, 'title', {}, title);
  if (standalone) append(svg, 'rect', { width: '100%', height: '100%', fill: '#fff' });
  append(
    svg,
    'text',
    { x: 8, y: 20, 'font-size': width < 480 ? 13 : 15, 'font-weight': 600 },
    title,
  );
  const top = drawLegend(
    svg,
    panels.flatMap(({ layers }) => layers),
    28,
    width,
  );

  const columns = Math.max(
    1,
    Math.min(
      Math.floor(width / NARROWEST_PANEL),
      panels.length > 8 ? 3 : panels.length > 3 ? 2 : 1,
    ),
  );
  const panelWidth = Math.floor(width / columns);
  const panelHeight = height ?? (panels.length > 1 ? 180 : Math.round(Math.min(340, 0.7 * width)));
  const heading = panels.some((panel) => panel.title !== undefined) ? 18 : 0;
  const placed = panels.map((panel, i) => {
    const [x, y] = [
      (i % columns) * panelWidth,
      top + Math.floor(i / columns) * (heading + panelHeight),
    ];
    const cell = append(svg, 'g', { transform: `translate(${x} ${y + heading})` });
    if (panel.title !== undefined)
      append(cell, 'text', { x: 8, y: 0, 'font-size': 12, 'font-weight': 600 }, panel.title);
    const drawn = drawPanel(panel, document, panelWidth, panelHeight);
    // Plot's style sheet would size the panel by the page, and is of no use inside another SVG.
    drawn.querySelector('style')?.remove();
    cell.appendChild(drawn);
    return placeOf(drawn, x, y + heading);
  });

  const total = top + Math.ceil(panels.length / columns) * (heading + panelHeight) + 4;
  const attributes = {
    width,
    height: total,
    viewBox: `0 0 ${width} ${total}`,
    role: 'img',
    fill: 'currentColor',
    'font-family': 'system-ui, sans-serif',
    style: 'max-width:100%;height:auto',
  };
  for (const [name, value] of Object.entries({
    ...attributes,
    ...(standalone && { xmlns: SVG, color: '#1a1a1a' }),
  }))
    svg.setAttribute(name, String(value));
  return { svg, placed };
}
