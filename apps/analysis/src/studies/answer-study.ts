import type { TimeAxis } from '@undula/calendar';
import type { WithNotices } from '@undula/linalg-core';
import type { Run } from '../models/model.js';
import { dateNotices } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import type { Row } from '../output/part.js';

interface Study extends WithNotices {
  summary(): { toString(): string };
}

/** A study in each form of an answer. `rows` are made only if they are asked for. */
export function answerStudy(
  study: Study,
  rows: () => readonly object[],
  { unit, axis = null }: { readonly unit?: string; readonly axis?: TimeAxis | null },
  { notices }: Run,
): Answer {
  const text = study.summary().toString() + (unit ? `\n\n${unit}` : '');
  return {
    text,
    json: { ...study, unit },
    get rows() {
      return rows() as Row[];
    },
    notices: [...notices, ...dateNotices(study.notices, axis)],
    parts: () => [{ text }],
  };
}
