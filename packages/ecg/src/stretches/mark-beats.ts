import { level } from '../beats/level.js';
import type { Families } from '../beats/families.js';
import type { Match } from '../beats/match.js';
import { ANCHOR, cutBeat, buildTemplate } from '../beats/template.js';
import { median } from '../signal/quantile.js';
import { type Leads, samples } from '../signal/rate.js';
import { findComplex } from '../waves/find-complex.js';
import { findMarks, gapless, type Rhythm } from '../waves/find-marks.js';
import { followComplex, followWave, type Model } from '../waves/follow-marks.js';
import { locateComplex, type Marks } from '../waves/marks.js';
import { steadiness } from '../waves/steadiness.js';

/** Fewer beats than this cannot show that a wave keeps its place. */
const FEWEST = 3;
/** No interval that is longer tells anything of the waves' places. */
const LONGEST = samples(2);

export interface MarkedBeat {
  readonly cut: Leads;
  readonly marks: Marks;
  readonly rhythm: Rhythm;
  /** Its family's number. The usual one is 0. */
  readonly family: number;
}

const isThere = ({ correlation, gain }: Match) => correlation > 0.5 && gain > 0.3;
const isTheSame = ({ correlation, gain }: Match) => correlation > 0.85 && gain > 0.5 && gain < 2;

/** The usual family is the largest, unless one of a third its size is clearly narrower: ectopic beats may outnumber the normal ones. */
function usualFirst<T extends { members: readonly number[]; ends: readonly number[] }>(
  bySize: readonly T[],
): T[] {
  const width = ({ ends }: T) => ends[1] - ends[0];
  const [largest] = bySize;
  const isRival = (one: T) =>
    one.members.length >= Math.max(FEWEST, largest.members.length / 3) &&
    width(one) < 0.85 * width(largest);
  const usual = bySize.find(isRival) ?? largest;
  return [usual, ...bySize.filter((one) => one !== usual)];
}

/** Finds the waves on each family's median, where noise is low, and follows them into each beat. It levels the leads. */
export function markBeats(
  leads: Leads,
  { anchors, families: bySize }: Families,
): { beats: MarkedBeat[]; models: Model[] } {
  const intervals = anchors.slice(1).map((anchor, k) => Math.min(LONGEST, anchor - anchors[k]));
  const usual = median(intervals);
  const rhythms = anchors.map((_, k) => ({
    before: intervals[k - 1] ?? usual,
    after: intervals[k] ?? usual,
    usual,
  }));

  const cut = (k: number) => cutBeat(leads, anchors[k], anchors[k - 1], anchors[k + 1]);

  const sorted = usualFirst(
    bySize.map((members) => ({
      members,
      ends: locateComplex(findComplex(gapless(buildTemplate(members.map(cut))))),
    })),
  );
  const families = sorted.map(({ members }) => members);
  const findFamily = anchors.map((_, k) => families.findIndex((family) => family.includes(k)));
  // A very early beat starts on the T wave before it, and not at the baseline.
  const rests = anchors.flatMap((anchor, k) =>
    rhythms[k].before < Math.min(0.75 * usual, samples(0.55))
      ? []
      : anchor - ANCHOR + sorted[findFamily[k]].ends[0],
  );
  for (const lead of leads) level(lead, rests);

  const cuts = anchors.map((_, k) => cut(k));
  const irregularity =
    median(intervals.slice(1).map((next, k) => Math.abs(next - intervals[k]))) / usual;
  const models = families.map((family): Model => {
    const own = family.map((k) => cuts[k]);
    const template = buildTemplate(own);
    const [before, after] = (['before', 'after'] as const).map((side) =>
      Math.round(median(family.map((k) => rhythms[k][side]))),
    );
    const marks = findMarks(template, { before, after, usual });
    const steady = marks.P && own.length >= FEWEST ? steadiness(own, template, marks.P) : 0;
    // Fibrillation makes the rhythm irregular, so there a P needs more evidence.
    const needed = (irregularity > 0.08 ? 2 : 1) * Math.max(1, Math.sqrt(8 / own.length));
    return { template, marks: { ...marks, P: steady > needed ? marks.P : undefined } };
  });

  const complexes = cuts.map((beat, k) => followComplex(beat, models[findFamily[k]]));
  let previousEnd = 0;
  const beats = cuts.map((beat, k): MarkedBeat => {
    const model = models[findFamily[k]];
    const [onset, offset] = locateComplex(complexes[k]);
    const toNext = (anchors[k + 1] ?? Infinity) - anchors[k];
    const nextOnset = toNext + (k + 1 < cuts.length ? locateComplex(complexes[k + 1])[0] : 0);
    const follow = (
      name: 'P' | 'T',
      { template, marks }: Model,
      seconds: number,
      isAlike: typeof isThere,
    ) => {
      const room = name === 'P' ? ([previousEnd, onset] as const) : ([offset, nextOnset] as const);
      return (
        marks[name] && followWave(beat, template, marks[name], room, samples(seconds), isAlike)
      );
    };
    const P =
      follow('P', model, 0.03, isThere) ??
      follow('P', model.marks.P ? model : models[0], 0.08, isTheSame);
    const T = follow('T', model, 0.04, ({ correlation }) => correlation > 0.3);
    // A P may ride on the tail of a T, but that of an ectopic beat is large enough to pass for one.
    const end = !T ? offset : findFamily[k] > 0 ? T.offset : (T.peak + T.offset) / 2;
    previousEnd = Math.max(0, end - toNext);
    return {
      cut: beat,
      marks: { ...complexes[k], P, T },
      rhythm: rhythms[k],
      family: findFamily[k],
    };
  });
  return { beats, models };
}
