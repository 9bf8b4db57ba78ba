import { UndulaError } from '@undula/linalg-core';
import { describe, extendError } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import type { Run } from '../models/model.js';
import { noticesAsJson } from '../notices/dated-notice.js';
import { mergeNotices } from '../notices/merge-notices.js';
import type { Answer } from '../output/answer.js';

export interface NamedAnswer {
  readonly name: string;
  readonly answer: Answer | UndulaError;
}

/** The JSON, rows and notices of several groups or subjects together. One that failed is a warning, unless all did. */
export function joinAnswers(key: 'group' | 'subject', all: readonly NamedAnswer[], run: Run) {
  const answers = all.flatMap(({ name, answer }) =>
    answer instanceof UndulaError ? [] : [{ name, answer }],
  );
  if (answers.length === 0) {
    const first = all.at(0);
    throw first?.answer instanceof UndulaError
      ? extendError(first.answer, ` That is in ${describe(first.name)}, and no ${key} was fitted.`)
      : usageError(`There is no ${key} to fit.`);
  }
  const each = all.map(({ name, answer }) => {
    if (!(answer instanceof UndulaError))
      return { name, ...answer, json: { ...answer.json, ...noticesAsJson(answer.notices) } };
    const { message: error, code, remedy } = answer;
    const notices = [warning('NOT_FITTED', `The series was not fitted: ${error}`, { remedy })];
    return { name, json: { error, code, remedy }, rows: [], notices };
  });
  return {
    answers,
    json: { [`${key}s`]: each.map(({ name, json }) => ({ [key]: name, ...json })) },
    rows: each.flatMap(({ name, rows }) => rows.map((row) => ({ [key]: name, ...row }))),
    notices: [...run.notices, ...mergeNotices(each)],
  };
}
