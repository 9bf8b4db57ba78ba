import { range } from '@undula/linalg-core/internal/arrays';
import { type Leads, samples } from '../signal/rate.js';
import { smooth } from '../signal/smooth.js';
import { measureBreadth } from './breadth.js';
import { match, type Match } from './match.js';
import { ANCHOR, cutBeat } from './template.js';

const COMPLEX = [ANCHOR - samples(0.1), ANCHOR + samples(0.1)] as const;
const SHIFTS = [-samples(0.04), samples(0.04)] as const;
/** Two complexes are of one kind if they correlate this well, and neither is twice the other's size. */
const ALIKE = 0.85;
/** A wider complex can correlate as well, so below this neither may be this many times as broad. */
const [SURE, BROADER] = [0.97, 1.3];
/** How many beats are tried as the founder of each family. */
const FOUNDERS = 5;

export interface Families {
  /** Each family's beats, by their numbers, the largest family first. */
  readonly families: number[][];
  /** The anchors, moved so that a family's complexes line up. */
  readonly anchors: number[];
}

/** Sorts beats by the shape of their QRS complex, so that an ectopic beat is not measured by a normal one. */
export function findFamilies(leads: Leads, found: readonly number[]): Families {
  const calm = leads.map((lead) => smooth(lead, 0.004));
  const cuts = found.map((anchor) => cutBeat(calm, anchor));
  const breadths = cuts.map((cut) => measureBreadth(cut, COMPLEX));
  const anchors = [...found];
  const families: number[][] = [];
  let left = range(found.length);
  while (left.length > 0) {
    const step = Math.ceil(left.length / FOUNDERS);
    const kin = left
      .filter((_, k) => k % step === 0)
      .map((founder) =>
        left.flatMap((beat) => {
          if (beat === founder) return { beat, shift: 0, correlation: 1 };
          const same = match(cuts[beat], cuts[founder], COMPLEX, SHIFTS);
          return same && isAlike(same, breadths[beat] / breadths[founder]) ? { beat, ...same } : [];
        }),
      )
      .reduce((best, other) => (closeness(other) > closeness(best) + 1e-6 ? other : best));
    for (const { beat, shift } of kin) anchors[beat] += Math.round(shift);
    const family = kin.map(({ beat }) => beat);
    families.push(family);
    left = left.filter((beat) => !family.includes(beat));
  }
  return { families: families.sort((a, b) => b.length - a.length), anchors };
}

function isAlike({ correlation, gain }: Match, breadth: number): boolean {
  const isBroader = Math.max(breadth, 1 / breadth) > BROADER;
  return correlation > (isBroader ? SURE : ALIKE) && gain > 0.5 && gain < 2;
}

const closeness = (kin: readonly { correlation: number }[]) =>
  kin.reduce((sum, { correlation }) => sum + correlation, 0);
