import type { LagDesign } from './design.js';

/** The inputs of one case after another. `read` overwrites the fields. */
export class Inputs {
  /** A constant, and then the features. */
  readonly x: Float64Array;
  base = 0;
  private readonly anchors = new Int32Array(4);
  /** Each reading, with the place that it goes to and its sign. Place 0 is the base's. */
  private readonly series: Float64Array[];
  private readonly plan: Int32Array;

  constructor(private readonly design: LagDesign) {
    const readings = [
      ...design.base.map((reading) => ({ reading, place: 0, sign: 1 })),
      ...design.features.flatMap((feature, j) =>
        feature.flatMap((reading, k) =>
          reading ? { reading, place: j + 1, sign: 1 - 2 * k } : [],
        ),
      ),
    ];
    this.x = new Float64Array(design.features.length + 1);
    this.series = readings.map(({ reading }) => reading[0]);
    this.plan = Int32Array.from(
      readings.flatMap(({ reading, place, sign }) => [reading[1], place, sign]),
    );
  }

  read(origin: number, target: number): void {
    const { x, anchors, series, plan } = this;
    this.design.locate(anchors, origin, target);
    x.fill(0);
    for (let k = 0; k < series.length; k++)
      x[plan[3 * k + 1]] += plan[3 * k + 2] * series[k][anchors[plan[3 * k]]];
    this.base = x[0];
    x[0] = 1;
  }
}
