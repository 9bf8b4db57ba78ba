import { UndulaError } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { load, parseSaved } from '@undula/linalg-core/internal/saving';
import { usageError } from '../errors/usage-error.js';
import type { Context } from '../input/context.js';
import { alignLater } from '../input/later-rows.js';
import type { Source } from '../input/source.js';
import { type DatedNotice, withDatedErrors } from '../notices/dated-notice.js';
import type { CommonFlags } from '../options/flags.js';
import type { Analysis, Savable } from '../output/analysis.js';
import { COMMAND_VERSION, openGroups, type SavedGroups } from '../output/saved-analysis.js';
import { loadModel, MODEL_NAMES } from './load-model.js';
import type { AnyModel } from './model.js';

/** The model that opens a saved fit. Its formats begin with its name, as `undula/fmm-multichannel` does. */
function findModelName({ format }: { readonly format: string }): string {
  const name = MODEL_NAMES.find((each) => `${format}-`.startsWith(`undula/${each}-`));
  if (name !== undefined && !format.endsWith('-online')) return name;
  throw new UndulaError('INVALID_FILE', `The command cannot use a saved ${describe(format)}.`);
}

export const modelOfSaved = (saved: Opened | SavedGroups): string =>
  'groups' in saved ? findModelName(parseSaved(saved.groups[0].fit)) : saved.model.name;

export interface Opened {
  readonly model: AnyModel;
  readonly analysis: Analysis<Savable>;
}

/** What the command knew of a saved fit. One that the library saved does not know its columns and dates. */
export function openContext(saved: unknown): Context {
  const { command } = parseSaved(saved);
  if (!command) return { time: null, axis: null, columns: null };
  return load(command, { 'undula/command': (content: Context) => content }, COMMAND_VERSION);
}

/** Opens a fit that the command or the library saved. */
export async function openFit(json: unknown): Promise<Opened> {
  const saved = parseSaved(json);
  const model = await loadModel(findModelName(saved));
  return { model, analysis: { fit: model.open(saved as never), context: openContext(saved) } };
}

/** Whether a file is a saved fit, even a damaged one, and not a table. */
export const isSaved = (bytes: Uint8Array): boolean =>
  /^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 256))) &&
  /"format"\s*:\s*"undula\\?\//.test(new TextDecoder().decode(bytes));

/** The text of a file of `--save`: one fit, or one for each group. */
export async function openText(text: string): Promise<Opened | SavedGroups> {
  const saved = parseSaved(text);
  return saved.format === 'undula/groups' ? openGroups(saved) : openFit(saved);
}

/** The fit continued over later rows. */
export async function updated(
  { model, analysis }: Opened,
  rows: Source,
  flags: CommonFlags,
  notices: DatedNotice[],
): Promise<Analysis<Savable>> {
  const { updating } = model;
  if (!updating)
    throw usageError(
      'An FMM fit cannot be updated, because every wave depends on all the data. Fit the longer series again.',
    );
  const { context } = analysis;
  const later = alignLater(rows, context, updating.countRows(analysis.fit), notices, flags);
  if (flags.span && later.rows === 0) return analysis;
  return {
    ...(await withDatedErrors(context.axis, () => updating.update(analysis, later, flags))),
    context: { ...context, future: undefined },
  };
}
