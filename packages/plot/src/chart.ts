import { createDocument } from '#document';
import { drawFigure } from './drawing/draw-figure.js';
import { serialize } from './drawing/serialize.js';
import type { Figure } from './figure.js';

/** A chart, which is drawn when it is asked for. */
export class Chart {
  /** @hidden */
  readonly figure: Figure;

  /** @hidden */
  constructor(figure: Figure) {
    this.figure = figure;
    Object.freeze(this);
  }

  /** The chart's title. */
  get title(): string {
    return this.figure.title;
  }

  /** A new element to put in a page. It takes the page's text colour, so it suits light and dark. */
  toElement(): SVGSVGElement {
    return drawFigure(this.figure, createDocument());
  }

  /** The text of a standalone SVG file, dark on white. */
  toSVG(): string {
    return serialize(drawFigure(this.figure, createDocument(), { standalone: true }));
  }
}
