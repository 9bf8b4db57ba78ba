// What the command and the playground need of files and roles. Not public API.
export { countFutureRows } from './roles/count-future-rows.js';
export { groupRows, joinLabels } from './roles/group-rows.js';
export { stackHeader } from './roles/stack-header.js';
export { isLabelName } from './roles/column-kinds.js';
export { timesInNames } from './roles/header-times.js';
export { checkReadOptions } from './read/read-options.js';
export { decodeText } from './read/bytes/decode-text.js';
export { parseJson } from './read/json/parse-json.js';
export { collectStream } from './read/bytes/collect-stream.js';
export { checkBytes, DEFAULT_MAX_BYTES } from './read/limits.js';

export { classifyValues } from './inspect/classify-values.js';
export { noteRoles } from './inspect/describe-columns.js';
export { findEarlyEnds } from './inspect/early-ends.js';
export { checkUnreadTimes, isOutOfOrder, ROW_ORDER } from './inspect/unread-times.js';
export { classify } from './read/cells/classify.js';
export { fillFlags } from './reshape/fill-flags.js';
export { isPartName, unfoldParts } from './reshape/unfold-parts.js';
export { isCovariateName, isUnitName, VALUE_NAMES } from './roles/column-kinds.js';
export { withUnits } from './roles/find-groups.js';
export { findSampleGroups, findSamples, isAnnotationName } from './roles/find-samples.js';
export { findTime, mayHoldTimes } from './roles/find-time.js';
export { splitTimeName } from './roles/header-times.js';

export { noData } from './read/file-errors.js';

export { findEvents } from './inspect/find-events.js';

export { findBinaryFormat } from './read/bytes/find-binary-format.js';
export { isWithinLimits } from './read/limits.js';
export { unifyNewlines } from './read/text/unify-newlines.js';
export { chooseGroups, describeGuesses } from './roles/propose-roles.js';
export { readRows } from './stream/read-rows.js';
export { countCells, keyOfRow, scanRows, type TypedRow } from './stream/scan-rows.js';
export { findHead, type TextHead } from './stream/text-head.js';

/** Its decoder is large, so it loads only when it is needed. */
export const loadParquetAsCsv = () => import('./stream/parquet-as-csv.js');

export { joinPieces, type Piece } from './read/signals/join-pieces.js';
export { storeSignal } from './read/signals/signal.js';
export { findEdfFormat } from './read/edf/find-format.js';
export { parseHeader as parseWfdbHeader } from './read/wfdb/parse-header.js';
