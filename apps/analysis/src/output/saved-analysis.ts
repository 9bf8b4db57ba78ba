import type { Saved } from '@undula/linalg-core';
import { load, parseSaved, save } from '@undula/linalg-core/internal/saving';
import type { Layout } from '../input/split-series.js';
import type { Analysis, Savable } from './analysis.js';

/** The version of `undula/command`. The second added calendars, labels and the rules for later rows. */
export const COMMAND_VERSION = 2;

/** A fit as `--save` writes it: the library's own file, with the command's context beside it. */
export function savedAnalysis({
  fit,
  context,
}: Analysis<Savable>): Saved & { readonly command: Saved } {
  return { ...fit.toJSON(), command: save('undula/command', context, COMMAND_VERSION) };
}

/** The content of `undula/groups`, which `--by` saves. Each fit is the content of its own file. */
export interface SavedGroups {
  readonly by: string;
  /** How the table held its series, if `undula forecast` split it. */
  readonly roles?: Layout;
  readonly groups: readonly { readonly group: string; readonly fit: Saved }[];
}

/** The version of `undula/groups`. In the first, each fit was text. */
const GROUPS_VERSION = 2;

export const saveGroups = (content: SavedGroups): Saved =>
  save('undula/groups', content, GROUPS_VERSION);

export function openGroups(saved: unknown): SavedGroups {
  const open = ({ groups, ...rest }: SavedGroups) => ({
    ...rest,
    groups: groups.map(({ group, fit }) => ({ group, fit: parseSaved(fit) as unknown as Saved })),
  });
  return load(saved, { 'undula/groups': open }, GROUPS_VERSION);
}
