import type { Figure } from '../figure.js';
import { drawLegend } from './draw-legend.js';
import { drawPanel } from './draw-panel.js';
import { append, SVG } from './svg.js';

const NARROWEST_PANEL = 230;

/** One SVG with the title, the legend and a grid of panels, each with its own scales. */
export function drawFigure(
  { title, panels, width = 720, height }: Figure,
  document: Document,
  { standalone = false } = {},
): SVGSVGElement {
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
  for (const [i, panel] of panels.entries()) {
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
  }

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
  return svg;
}
