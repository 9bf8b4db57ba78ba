import type { Saved } from '@undula/linalg-core';
import { load, save } from '@undula/linalg-core/internal/saving';
import { openFit } from '../fit/from-json.js';
import { mapFits, type Tree } from './tree.js';

export const HIERARCHY_FORMAT = 'undula/forecast-hierarchy';
const VERSION = 1;

/** A file sorts its keys, so the order of the labels' names is kept apart. */
interface Content extends Tree<Saved> {
  readonly names: readonly string[];
}

export function saveTree(tree: Tree): Saved<typeof HIERARCHY_FORMAT> {
  const content: Content = {
    ...mapFits(tree, (fit) => fit.toJSON()),
    names: Object.keys(tree.labels[0]),
  };
  return save(HIERARCHY_FORMAT, content, VERSION);
}

export function openTree(json: string | Saved): Tree {
  const open = ({ names, labels, ...rest }: Content) => ({
    ...rest,
    labels: labels.map((own) => Object.fromEntries(names.map((name) => [name, own[name]]))),
  });
  return mapFits(load(json, { [HIERARCHY_FORMAT]: open }, VERSION), openFit);
}
