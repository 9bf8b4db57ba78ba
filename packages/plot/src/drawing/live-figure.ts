import { lastAtMost } from '@undula/linalg-core/internal/statistics';
import type { Figure } from '../figure.js';
import { drawFigure, type PlacedPanel } from './draw-figure.js';
import { drawTip } from './draw-tip.js';
import { append, SVG } from './svg.js';
import { placesOf, valuesAt } from './values-at.js';
import { zoomed } from './zoomed.js';

const HELP =
  'Left and right arrows read the values, up and down change the panel, plus zooms in, and minus shows all.';
/** A drag of fewer pixels than this is a tap. */
const LEAST_DRAG = 8;

/** A figure whose values can be read and whose time can be zoomed, by pointer or by keyboard. */
export class LiveFigure {
  readonly element: SVGSVGElement;
  readonly #whole: Figure;
  readonly #overlay: Element;
  #shown: Figure;
  #placed: readonly PlacedPanel[] = [];
  #places: (Float64Array | undefined)[] = [];
  #panel = 0;
  /** The index of the place that is being read. */
  #cursor: number | undefined;
  #dragFrom: number | undefined;

  constructor(figure: Figure, document: Document) {
    this.#whole = this.#shown = figure;
    const element = (this.element = document.createElementNS(SVG, 'svg'));
    this.#overlay = document.createElementNS(SVG, 'g');
    this.#overlay.setAttribute('role', 'status');
    this.#overlay.setAttribute('pointer-events', 'none');
    this.#show(figure);
    element.addEventListener('pointerdown', (event) => (this.#dragFrom = this.#follow(event)));
    element.addEventListener('pointermove', (event) => this.#follow(event));
    element.addEventListener('pointerup', (event) => this.#release(event));
    element.addEventListener('dblclick', () => this.#show(figure));
    element.addEventListener('keydown', (event) => this.#press(event));
    for (const type of ['mouseleave', 'pointercancel', 'blur'])
      element.addEventListener(type, () => {
        this.#dragFrom = undefined;
        this.#overlay.replaceChildren();
      });
  }

  #show(figure: Figure): void {
    const { element } = this;
    const { svg, placed } = drawFigure(figure, element.ownerDocument);
    [this.#shown, this.#placed, this.#places, this.#cursor] = [figure, placed, [], undefined];
    for (const { name, value } of Array.from(svg.attributes)) element.setAttribute(name, value);
    element.setAttribute('role', 'application');
    element.setAttribute('tabindex', '0');
    element.setAttribute('aria-label', `${figure.title}. ${HELP}`);
    element.setAttribute(
      'style',
      `${String(svg.getAttribute('style'))};touch-action:pan-y;user-select:none`,
    );
    // The browser would show the title over the values.
    svg.querySelector('title')?.remove();
    this.#overlay.replaceChildren();
    element.replaceChildren(...Array.from(svg.childNodes), this.#overlay);
    if (figure === this.#whole) return;
    const look = {
      'text-anchor': 'end',
      'font-size': 12,
      'text-decoration': 'underline',
      cursor: 'pointer',
    };
    append(
      element,
      'text',
      { x: this.#width - 16, y: placed[0].top - 3, ...look },
      'Show all',
    ).addEventListener('click', () => this.#show(this.#whole));
  }

  get #width(): number {
    return Number(this.element.getAttribute('width'));
  }

  get #ownPlaces(): Float64Array {
    return (this.#places[this.#panel] ??= placesOf(this.#shown.panels[this.#panel]));
  }

  #read(cursor: number, y = 0): void {
    const places = this.#ownPlaces;
    this.#overlay.replaceChildren();
    if (places.length === 0) return;
    this.#cursor = Math.max(0, Math.min(places.length - 1, cursor));
    const [placed, x] = [this.#placed[this.#panel], places[this.#cursor]];
    const lines = valuesAt(this.#shown.panels[this.#panel], x, y);
    drawTip(this.#overlay, placed, placed.pixelOf(x), lines, this.#width);
  }

  /** Reads the values under the pointer, or marks the stretch that is being dragged. Returns its horizontal pixel. */
  #follow({ clientX, clientY }: PointerEvent): number | undefined {
    const box = this.element.getBoundingClientRect();
    const [left, top] = [clientX - box.left, clientY - box.top].map(
      (at) => (at * this.#width) / box.width,
    );
    const from = this.#dragFrom;
    this.#overlay.replaceChildren();
    if (from !== undefined && Math.abs(left - from) >= LEAST_DRAG) {
      const { top: y, bottom } = this.#placed[this.#panel];
      const stretch = {
        x: Math.min(from, left),
        y,
        width: Math.abs(left - from),
        height: bottom - y,
      };
      append(this.#overlay, 'rect', { ...stretch, 'fill-opacity': 0.15 });
      return left;
    }
    const under = this.#placed.findIndex(
      (panel) =>
        left >= panel.left && left <= panel.right && top >= panel.top && top <= panel.bottom,
    );
    if (under < 0) return undefined;
    this.#panel = under;
    const [x, y] = this.#placed[under].layerValues(left, top);
    const places = this.#ownPlaces;
    const before = Math.max(0, lastAtMost(places, x));
    this.#read(x - places[before] > places[before + 1] - x ? before + 1 : before, y);
    return left;
  }

  #release(event: PointerEvent): void {
    const [from, to] = [this.#dragFrom, this.#follow(event)];
    this.#dragFrom = undefined;
    if (from === undefined || to === undefined || Math.abs(to - from) < LEAST_DRAG) return;
    const [a, b] = [from, to].map((left) => this.#placed[this.#panel].layerValues(left, 0)[0]);
    this.#zoom(Math.min(a, b), Math.max(a, b));
  }

  #zoom(from: number, to: number): void {
    if (from < to) this.#show(zoomed(this.#shown, this.#panel, from, to));
  }

  /** Halves the stretch on show, around the place that is being read, or else its end. */
  #zoomIn(): void {
    const places = this.#ownPlaces;
    const half = Math.ceil(places.length / 2);
    const cursor = this.#cursor ?? places.length - 1;
    const first = Math.max(0, Math.min(places.length - half, cursor - Math.floor(half / 2)));
    this.#zoom(places[first], places[first + half - 1]);
    this.#read(this.#ownPlaces.indexOf(places[cursor]));
  }

  #press(event: KeyboardEvent): void {
    const [cursor, count] = [this.#cursor, this.#placed.length];
    const toPanel = (step: number) => {
      this.#panel = (this.#panel + step + count) % count;
      this.#read(cursor ?? 0);
    };
    const actions = new Map<string, () => void>([
      ['ArrowLeft', () => this.#read((cursor ?? Infinity) - 1)],
      ['ArrowRight', () => this.#read((cursor ?? -1) + 1)],
      ['Home', () => this.#read(0)],
      ['End', () => this.#read(Infinity)],
      ['ArrowUp', () => toPanel(-1)],
      ['ArrowDown', () => toPanel(1)],
      ['+', () => this.#zoomIn()],
      ['=', () => this.#zoomIn()],
      ['-', () => this.#show(this.#whole)],
      ['Escape', () => this.#show(this.#whole)],
    ]);
    const action =
      event.ctrlKey || event.metaKey || event.altKey ? undefined : actions.get(event.key);
    if (action) event.preventDefault();
    action?.();
  }
}
