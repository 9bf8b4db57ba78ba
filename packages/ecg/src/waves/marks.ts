/** The waves of a beat, in their order. */
export const WAVE_NAMES = ['P', 'Q', 'R', 'S', 'T'] as const;

/** The name of a wave. */
export type WaveName = (typeof WAVE_NAMES)[number];

/** An entry for each wave that a beat has. Every beat has an R, and the others may be absent. */
export type ByWave<T> = { readonly R: T } & { readonly [Name in 'P' | 'Q' | 'S' | 'T']?: T };

/** Where a wave lies, in samples of a cut beat. */
export interface Mark {
  readonly onset: number;
  readonly peak: number;
  readonly offset: number;
}

export type Marks = ByWave<Mark>;

/** The waves that are there, in their order. */
export function buildWaves<T>(waves: ByWave<T>): [WaveName, T][] {
  return WAVE_NAMES.flatMap((name) => (waves[name] === undefined ? [] : [[name, waves[name]]]));
}

export function mapWaves<T, U>(waves: ByWave<T>, change: (wave: T, index: number) => U): ByWave<U> {
  return Object.fromEntries(
    buildWaves(waves).map(([name, wave], j) => [name, change(wave, j)]),
  ) as ByWave<U>;
}

/** The onset and the offset of the QRS complex. */
export function locateComplex({ Q, R, S }: Marks): [number, number] {
  return [(Q ?? R).onset, (S ?? R).offset];
}
