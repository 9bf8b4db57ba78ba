// What every analysis needs. Each model has an entry of its own, so that only the one in use is loaded.
export { answerFit, prepareFit } from './answers/answer-fit.js';
export { answerSaved } from './answers/answer-saved.js';
export { usageError } from './errors/usage-error.js';

export { analyseGroup } from './groups/analyse-group.js';
export { seededFlags } from './groups/seeded-flags.js';
export { labelTime } from './input/context.js';
export { inTimeOrder, timeColumns, timeNames } from './input/in-time-order.js';
export { splitFuture } from './input/later-rows.js';
export { contentReader, datasetReader, type Files, type Reader } from './input/reader.js';
export { readNumbers, onlySignal } from './input/series.js';
export { joinSources } from './input/join-sources.js';
export { type Needs, parseSource } from './input/parse-source.js';
export { BASELINE } from './input/scenarios.js';
export { Source } from './input/source.js';
export { loadModel } from './models/load-model.js';
export type { AnyModel, Run } from './models/model.js';
export { isSaved, modelOfSaved, type Opened, openText } from './models/open-saved.js';
export type * from './options/flags.js';
export { list } from './options/list.js';
export type { Answer } from './output/answer.js';
export { commandLine, quoteWord } from './output/command-line.js';
export type { Group, GroupResult, GroupRunner } from './output/group.js';
export { type Part, makeParts, type Row } from './output/part.js';
export type { Result } from './output/result.js';
export type { SavedGroups } from './output/saved-analysis.js';
export { flagName, spellFlag } from './options/flag-names.js';
export { type DatedNotice, noticesAsJson } from './notices/dated-notice.js';
