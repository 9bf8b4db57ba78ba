/** The kinds of beat, in the order in which they are listed. */
export const KINDS = ['normal', 'supraventricular', 'ventricular', 'other'] as const;

/**
 * Where a beat arose, as far as its timing and shape tell.
 *
 * - `normal`: it is of the prevailing rhythm, even if its complex is wide or the rhythm irregular.
 * - `supraventricular`: it is early, and its complex is like the normal one.
 * - `ventricular`: its complex is unlike the normal one, and as a rule wider and early.
 * - `other`: it is none of these, as a beat that noise deforms, or one of another shape that is neither early nor wide.
 */
export type BeatKind = 'normal' | 'supraventricular' | 'ventricular' | 'other';
