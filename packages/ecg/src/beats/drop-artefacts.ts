import { BURST, measureHiss } from '../signal/hiss.js';
import { median } from '../signal/quantile.js';
import { type Leads, samples } from '../signal/rate.js';
import type { Families } from './families.js';

/** A shape that comes this often in a stretch is no accident. */
const REPEATED = 3;
/** The noise around a peak is measured this far on each side. */
const AROUND = samples(0.3);
/** A beat has several times the energy of what is around it. */
const LEAST_CONTRAST = 2.5;
/** What is left unread on each side of an artefact. No other peak is so near. */
const UNREAD = samples(0.1);

/**
 * Takes out the peaks that a burst of noise adds: those of a shape of their own, which hardly stand
 * out, where the rhythm leaves no room for a beat. `noise` has the samples around each.
 */
export function dropArtefacts(
  leads: Leads,
  energy: Float64Array,
  { anchors, families }: Families,
): Families & { noise: [number, number][] } {
  const rare = new Set(families.slice(1).flatMap((own) => (own.length < REPEATED ? own : [])));
  const isDoubtful = anchors.map(
    (at, k) =>
      rare.has(k) &&
      energy[at] < LEAST_CONTRAST * median(energy.subarray(Math.max(0, at - AROUND), at + AROUND)),
  );
  const sure = anchors.filter((_, k) => !isDoubtful[k]);
  const interval = median(sure.slice(1).map((at, k) => at - sure[k]));
  const isArtefact = (at: number, k: number) => {
    if (!isDoubtful[k]) return false;
    const [before, after] = [sure.findLast((i) => i < at) ?? NaN, sure.find((i) => i > at) ?? NaN];
    const room = (after - before) / interval;
    if (!(room >= 1.4)) return room < 1.4;
    // Where beats are due, the peak nearest each one's time stays. A fast ventricular run has no hiss, and all of it stays.
    const around = leads.map((lead) => lead.subarray(Math.max(0, at - AROUND), at + AROUND));
    if (!(measureHiss(around) > BURST * measureHiss(leads))) return false;
    const step = (after - before) / Math.max(2, Math.round(room));
    const due = before + step * Math.round((at - before) / step);
    return anchors.some((other) => Math.abs(other - due) < Math.abs(at - due));
  };
  const kept = anchors.filter((at, k) => !isArtefact(at, k));
  return {
    anchors: kept,
    families: families
      .map((own) => own.map((k) => kept.indexOf(anchors[k])).filter((k) => k >= 0))
      .filter(({ length }) => length > 0),
    noise: anchors.filter(isArtefact).map((at) => [at - UNREAD, at + UNREAD]),
  };
}
