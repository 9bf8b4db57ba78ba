import { invalidArgument } from '@undula/linalg-core/internal/checks';
import { counted, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import { groupNames, stateNames } from './names.js';
import { type BlockSpec, listLabels } from './spec.js';

/** A block in brief. */
export interface BlockSummary {
  /** The names of the states. */
  readonly stateNames: readonly string[];
  /** The names of the linear predictors. */
  readonly predictorNames: readonly string[];
  /** The labels that still need values. */
  readonly hyperparameters: readonly string[];
  /** The times of the interventions. */
  readonly interventions: readonly number[];
  /** The summary as an aligned table. */
  toString(): string;
}

/**
 * An immutable description of some latent states: how they evolve, their prior, and how they
 * enter the linear predictors. Make one with {@link polynomialBlock} or its like.
 */
export class Block {
  /** @internal */
  readonly spec: BlockSpec;

  /** @internal */
  constructor(spec: BlockSpec) {
    this.spec = spec;
    Object.freeze(this);
  }

  /** The names of the states. */
  get stateNames(): readonly string[] {
    return stateNames(this.spec);
  }

  /** The names of the linear predictors. As in R, `superpose` sorts them. */
  get predictorNames(): readonly string[] {
    return [...this.spec.predictors];
  }

  /** The labels that still need values. */
  get hyperparameters(): readonly string[] {
    return listLabels(this.spec);
  }

  /** The block's parts, which print as a table. */
  summary(): BlockSummary {
    const { spec, stateNames, predictorNames, hyperparameters } = this;
    const interventions = [
      ...new Set(spec.edits.flatMap((edit) => (edit.kind === 'intervention' ? [edit.time] : []))),
    ];
    const line = (title: string, items: readonly unknown[]) =>
      items.length > 0 ? [`${title}: ${items.join(', ')}`] : [];
    const rows = groupNames(spec).map((name, g) => {
      const { labels } = spec.groups[g];
      return [name, labels.length, labels.length > 1 ? labels.join(', ') : ''];
    });
    return printsAs({ stateNames, predictorNames, hyperparameters, interventions }, () =>
      [
        `Block of ${counted(spec.size, 'state')}`,
        formatTable(['name', 'states', 'labels'], rows),
        ...line('Linear predictors', predictorNames),
        ...line('Hyperparameters to specify', hyperparameters),
        ...line('Interventions at', interventions),
      ].join('\n'),
    );
  }

  /** The summary's text. */
  toString(): string {
    return this.summary().toString();
  }
}

export function readSpec(name: string, block: unknown): BlockSpec {
  if (block instanceof Block) return block.spec;
  throw invalidArgument(name, 'a block, such as polynomialBlock() makes', block);
}
