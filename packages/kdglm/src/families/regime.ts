/** How the outcomes update the states: by conjugate priors, by quadrature, or by the first until it breaks down. */
export type UpdateRule = 'auto' | 'conjugate' | 'quadrature';

/** What one outcome's update remembers from time to time, as plain data. */
export interface Regime {
  readonly rule: UpdateRule;
  /** The first time that is predicted by quadrature. */
  quadratureFrom: number;
  /** When `auto` turned to quadrature. */
  switchedAt: number | null;
  /** For each series, how many counts in a row have been empty (or for a binomial, full). */
  readonly runs: number[];
  /** Whether the present run is being restrained. */
  restraining: boolean;
  /** When `auto` first held back a variance that empty counts had let grow. */
  restrainedAt: number | null;
}

export function initialRegime(rule: UpdateRule): Regime {
  return {
    rule,
    quadratureFrom: rule === 'quadrature' ? 0 : Infinity,
    switchedAt: null,
    runs: [],
    restraining: false,
    restrainedAt: null,
  };
}
