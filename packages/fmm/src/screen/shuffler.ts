import type { Random } from '@undula/linalg-core';
import { inner } from '../model/least-squares.js';
import type { Templates } from './templates.js';

/** One arrangement of the scores over the times, with its statistic. */
export interface Shuffle {
  /** The time that holds each rank. */
  readonly places: readonly number[];
  readonly evidence: number;
}

/** Draws arrangements of fixed scores, all equally likely, as they are under exchangeable noise. */
export class Shuffler {
  private readonly squares: number;
  private readonly places: number[];
  private readonly arranged: Float64Array;
  /** The inner products of one arrangement, and of a neighbour on trial. */
  private readonly current: Float64Array;
  private readonly trial: Float64Array;
  private rows = new Float64Array(0);
  private products = new Float64Array(0);

  constructor(
    private readonly templates: Templates,
    private readonly scores: Float64Array,
    private readonly random: Random,
  ) {
    this.squares = inner(scores, scores);
    this.arranged = new Float64Array(scores.length);
    this.current = new Float64Array(templates.width);
    this.trial = new Float64Array(templates.width);
    this.places = Array.from(scores.keys());
  }

  /** The statistic of the scores in this order. */
  measureEvidence(arranged: Float64Array): number {
    this.templates.project(arranged, 1, this.current);
    return this.templates.evidence(this.current, 0, this.squares);
  }

  /** Independent arrangements. */
  draw(count: number): Shuffle[] {
    const { templates, scores, places, random } = this;
    const n = scores.length;
    if (this.rows.length !== count * n) {
      this.rows = new Float64Array(count * n);
      this.products = new Float64Array(count * templates.width);
    }
    const { rows, products } = this;
    const drawn: number[][] = [];
    for (let row = 0; row < count; row++) {
      for (let rank = n - 1; rank >= 0; rank--) {
        swap(places, rank, Math.floor(random.uniform() * (rank + 1)));
        rows[row * n + places[rank]] = scores[rank];
      }
      drawn.push(places.slice());
    }
    templates.project(rows, count, products);
    return drawn.map((places, row) => ({
      places,
      evidence: templates.evidence(products, row * templates.width, this.squares),
    }));
  }

  /** Stops on a Metropolis walk among the arrangements whose statistic is above `level`. */
  walk(start: Shuffle, level: number, stops: number): Shuffle[] {
    const { templates, scores, random, arranged } = this;
    const n = scores.length;
    const places = start.places.slice();
    for (let rank = 0; rank < n; rank++) arranged[places[rank]] = scores[rank];
    const { current: products, trial } = this;
    templates.project(arranged, 1, products);
    let { evidence } = start;
    return Array.from({ length: stops }, () => {
      for (let step = 0; step < n / 2; step++) {
        // Far in the tail only near ranks can trade places, so those are tried more often.
        const distance = 1 + Math.floor((n - 1) * random.uniform() ** 2);
        const low = Math.floor(random.uniform() * (n - distance));
        const amount = scores[low + distance] - scores[low];
        if (amount !== 0) {
          templates.shift(products, places[low], places[low + distance], amount, trial);
          const tried = templates.evidence(trial, 0, this.squares);
          if (tried <= level) continue;
          products.set(trial);
          evidence = tried;
        }
        swap(places, low, low + distance);
      }
      return { places: places.slice(), evidence };
    });
  }
}

function swap(values: number[], i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
