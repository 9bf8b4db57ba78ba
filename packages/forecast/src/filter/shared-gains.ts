import type { Structure } from '../bank/candidate.js';
import { Gains } from './gains.js';
import { designsFor, type Layout } from './layout.js';
import { getSystem } from './system.js';

/** The gains that are kept hold at most about this many numbers, which is 200 MB. */
const MOST_NUMBERS = 25e6;
const MOST_LAYOUTS = 16;

/** The gains of each structure that has been tried on one layout. */
export class GainTable {
  numbers = 0;
  readonly designs: ReturnType<typeof designsFor>;
  private readonly gains = new Map<Structure, Gains>();
  private readonly gaps: ReadonlySet<number>;

  constructor(readonly layout: Layout) {
    this.designs = designsFor(layout, 0);
    this.gaps = new Set(layout.gaps);
  }

  /** Gains for at least `length` times. Their design has one row more. */
  of(structure: Structure, length: number): Gains {
    const known = this.gains.get(structure);
    // The map's order is that of last use.
    if (known && this.numbers > MOST_NUMBERS / 2) {
      this.gains.delete(structure);
      this.gains.set(structure, known);
    }
    if (known && known.length >= length) return known;
    const gains = known ?? new Gains(getSystem(structure, this.layout.priors), this.gaps);
    this.numbers -= 1.5 * gains.vectors.length;
    gains.extend(length, this.designs(structure.seasons, length + 1).rows);
    this.numbers += 1.5 * gains.vectors.length;
    this.gains.set(structure, gains);
    for (const [oldest, { vectors }] of this.gains) {
      if (this.numbers <= MOST_NUMBERS) break;
      this.gains.delete(oldest);
      this.numbers -= 1.5 * vectors.length;
    }
    return gains;
  }
}

function same<T>(
  a: ArrayLike<T>,
  b: ArrayLike<T>,
  equal: (x: T, y: T) => boolean = Object.is,
): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!equal(a[i], b[i])) return false;
  return true;
}

const sameLayout = (a: Layout, b: Layout) =>
  same(a.gaps, b.gaps) &&
  same(a.priors, b.priors, (x, y) => x.variance === y.variance) &&
  same(a.regressors, b.regressors, (x, y) => same(x, y)) &&
  same(a.clockChanges, b.clockChanges, (x, y) => x.time === y.time && x.steps === y.steps);

/** Held weakly, so that the memory goes back once a program has turned to other work. */
let recent: WeakRef<GainTable[]> | undefined;

/** The table for a layout: that of an earlier series if it had the same. No result depends on which. */
export function gainTableFor(layout: Layout): GainTable {
  const tables = recent?.deref() ?? [];
  if (tables.length === 0) recent = new WeakRef(tables);
  const found = tables.findIndex((table) => sameLayout(table.layout, layout));
  const table = found < 0 ? new GainTable(layout) : tables.splice(found, 1)[0];
  tables.unshift(table);
  const held = () => tables.reduce((sum, { numbers }) => sum + numbers, 0);
  while (tables.length > MOST_LAYOUTS || (tables.length > 1 && held() > MOST_NUMBERS)) tables.pop();
  return table;
}
