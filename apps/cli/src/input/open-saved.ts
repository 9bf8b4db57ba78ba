import { UndulaError } from '@undula/linalg-core';
import { describe, load, parseSaved } from '@undula/linalg-core/internal';
import { fmmModel } from '../models/fmm/model.js';
import { kdglmModel } from '../models/kdglm/model.js';
import type { Analysis, Context, Savable, SavedModel } from '../models/model.js';
import { warpdlmModel } from '../models/warpdlm/model.js';
import { readBytes } from './read-bytes.js';

const MODELS = new Map<string, SavedModel<Savable>>([
  ['undula/fmm', fmmModel],
  ['undula/fmm-multichannel', fmmModel],
  ['undula/kdglm', kdglmModel],
  ['undula/warpdlm', warpdlmModel],
]);

/** Opens a fit that the command or the library saved. Only the command's know their columns and dates. */
export async function openSaved(
  file: string,
): Promise<{ model: SavedModel<Savable>; analysis: Analysis<Savable> }> {
  const saved = parseSaved((await readBytes(file)).toString());
  const model = MODELS.get(saved.format);
  if (!model)
    throw new UndulaError(
      'INVALID_FILE',
      `The command cannot use a saved ${describe(saved.format)}.`,
    );
  const fit = model.open(saved as never);
  const context = saved.command
    ? load(saved.command, { 'undula/command': (content: Context) => content })
    : { time: null, axis: null, columns: null };
  return { model, analysis: { fit, context } };
}
