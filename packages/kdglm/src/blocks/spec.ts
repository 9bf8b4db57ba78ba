// A block as plain data: a list of the cells that it sets in the model's matrices, and the edits
// that priors and interventions then make. Nothing is computed until the model is compiled, so any
// cell may still hold a label.

export type Target = 'F' | 'G' | 'D' | 'H' | 'h' | 'a1' | 'R1';

/** A number, a label, a covariate some steps back, or a value for each time. */
export type Value =
  | number
  | string
  | { readonly input: number; readonly lag: number }
  | { readonly byTime: Float64Array };

/** One cell. `row` is a state. `column` is a state, a predictor (in F), or 0 (in h and a1). */
export interface Entry {
  readonly target: Target;
  readonly row: number;
  readonly column: number;
  readonly value: Value;
}

/** A prior or an intervention on some states. Its `entries` overwrite cells. */
export type Edit = { readonly states: readonly number[]; readonly entries: readonly Entry[] } & (
  | { readonly kind: 'joint' | 'baseline' }
  | { readonly kind: 'zeroSum'; readonly weights: readonly number[] }
  | {
      readonly kind: 'car';
      readonly adjacency: readonly number[];
      readonly scale: number | string;
      readonly rho: number;
    }
  | { readonly kind: 'intervention'; readonly time: number }
);

/** States that are named together: `name` + `suffix`, and then each one's label. */
export interface Group {
  readonly name: string;
  readonly suffix: string;
  readonly labels: readonly string[];
  /** Which of a block's named copies it belongs to, such as a region. */
  readonly copy?: string;
}

/** A series that a block needs a value of at every time, the future included. */
export interface Input {
  readonly kind: 'covariate' | 'pulse';
  /** The group of the states that it weighs. */
  readonly group: number;
  /** Tells it from the group's other inputs: a predictor's name, or a pulse's column. */
  readonly label: string;
  readonly values: Float64Array;
  /** The furthest lag at which it is read. */
  readonly lags: number;
  /** Whether it is 0 before the start. If not, its first `lags` values come before the start. */
  readonly zeroFill: boolean;
  /** What is subtracted from each value, where a formula's defaults centred it. */
  readonly centre?: number;
}

/** An autoregression's term: state `row` gains `coefficient` × `lagged`, which are both states. */
export interface Product {
  readonly row: number;
  readonly lagged: number;
  readonly coefficient: number;
  readonly constrained: boolean;
}

export interface BlockSpec {
  readonly size: number;
  readonly period: number;
  readonly predictors: readonly string[];
  readonly groups: readonly Group[];
  readonly inputs: readonly Input[];
  readonly entries: readonly Entry[];
  readonly edits: readonly Edit[];
  readonly products: readonly Product[];
  readonly noise: readonly number[];
  readonly monitored: readonly number[];
}

/** The block's own entries, and those of its edits. */
export function allEntries({ entries, edits }: BlockSpec): readonly Entry[] {
  return edits.length === 0 ? entries : [...entries, ...edits.flatMap((edit) => edit.entries)];
}

export function mapEntries(spec: BlockSpec, change: (entry: Entry) => Entry): BlockSpec {
  return {
    ...spec,
    entries: spec.entries.map(change),
    edits: spec.edits.map((edit) => ({ ...edit, entries: edit.entries.map(change) })),
  };
}

/** A weight whose label names a predictor is a latent loading, not a hyperparameter. */
export function isLoading({ target, value }: Entry, { predictors }: BlockSpec): boolean {
  return target === 'F' && typeof value === 'string' && predictors.includes(value);
}

/** The labels that still need values. */
export function listLabels(spec: BlockSpec): string[] {
  const labels = new Set<string>();
  for (const entry of allEntries(spec)) {
    if (typeof entry.value === 'string' && !isLoading(entry, spec)) labels.add(entry.value);
  }
  for (const edit of spec.edits)
    if (edit.kind === 'car' && typeof edit.scale === 'string') labels.add(edit.scale);
  return [...labels];
}

/** A state is static if it only carries itself on, with no discount, drift or variance. */
export function isStaticState(block: BlockSpec, state: number): boolean {
  const entries = allEntries(block).filter(({ row }) => row === state);
  const carried = entries.some(({ target, column }) => target === 'G' && column === state);
  const still = entries.every(({ target, column, value }) => {
    if (target === 'G') return value === Number(column === state);
    return target === 'D' ? value === 1 : (target !== 'H' && target !== 'h') || value === 0;
  });
  return carried && still;
}
