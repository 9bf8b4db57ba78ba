import { type Saved, UndulaError } from '@undula/linalg-core';
import { isWarning, warning } from '@undula/linalg-core/internal/notices';
import { printable } from '@undula/linalg-core/internal/results';
import { type DatedNotice, noticesAsJson } from '../notices/dated-notice.js';
import { mergeNotices } from '../notices/merge-notices.js';
import type { Answer } from '../output/answer.js';
import type { GroupResult } from '../output/group.js';
import { type Part, tablePart } from '../output/part.js';
import { type SavedGroups, saveGroups } from '../output/saved-analysis.js';
import { grandTotals } from './grand-totals.js';

/** What tells the groups apart. */
export type Grouping = Omit<SavedGroups, 'groups'>;

/** One group's outcome. `before` is the saved fit that it went on from. */
export interface GroupOutcome {
  readonly group: string;
  readonly before?: Saved;
  readonly result: GroupResult | UndulaError;
}

/** A group's share of each form of the answer. */
export function groupShare({ group, before, result }: GroupOutcome) {
  if (result instanceof UndulaError) {
    const { message: error, code, remedy } = result;
    return {
      text: 'Not fitted.',
      json: { group, error, code, remedy },
      rows: [],
      parts: [],
      brief: {},
      totals: undefined,
      // A failed update must not lose the fit that there was.
      saved: before,
      notices: [
        warning('NOT_FITTED', `The series was not fitted: ${error}`, { remedy }),
      ] as readonly DatedNotice[],
    };
  }
  const { json, rows, notices } = result;
  return {
    ...result,
    json: { group, ...json, ...noticesAsJson(notices) },
    rows: rows.map((row) => ({ group, ...row })),
  };
}

type Share = ReturnType<typeof groupShare> & { readonly group: string; readonly title: string };

/** Every group's main chart side by side, a row for each in brief, and then each in full. */
function* partsOfGroups(by: string, shares: readonly Share[], totals?: Part): Iterable<Part> {
  const leads = shares.flatMap(({ title, parts }) =>
    (parts.at(0)?.figures ?? []).slice(0, 1).map((figure) => ({ title, figure })),
  );
  const panels = leads.flatMap(({ title, figure }) =>
    figure.panels.map((panel) => ({
      ...panel,
      title: panel.title === undefined ? title : `${title}: ${panel.title}`,
    })),
  );
  const titles = new Set(leads.map(({ figure }) => figure.title));
  yield {
    figures: [{ title: `${titles.size === 1 ? [...titles].join() : 'The fit'}, by ${by}`, panels }],
  };
  if (totals) yield totals;
  yield tablePart(
    'Overview',
    shares.map(({ group, brief, notices }) => ({
      [by]: group,
      ...brief,
      warnings: notices.filter(isWarning).length,
    })),
  );
  for (const { title, parts } of shares)
    if (parts.length > 1) yield { heading: title, folded: true, parts };
}

/** The answers of all the groups as one. */
export function joinGroups(
  { by, roles }: Grouping,
  outcomes: readonly GroupOutcome[],
  ownNotices: readonly DatedNotice[],
): Answer {
  const shares = outcomes.map((outcome) => ({
    ...groupShare(outcome),
    group: outcome.group,
    title: `${printable(by)} = ${printable(outcome.group)}`,
  }));
  const notices = mergeNotices(
    shares.map((share) => ({ name: share.group, notices: share.notices })),
  );
  const grand = grandTotals(shares.map(({ totals }) => totals));
  return {
    text: [
      ...shares.map(({ title, text }) => `${title}\n${text}`),
      ...(grand ? [grand.text] : []),
    ].join('\n\n'),
    json: { groups: shares.map(({ json }) => json), ...(grand && { scenarios: grand.scenarios }) },
    rows: shares.flatMap(({ rows }) => rows),
    notices: [...ownNotices, ...notices],
    parts: () => partsOfGroups(by, shares, grand?.part),
    saved() {
      const groups = shares.flatMap(({ group, saved }) =>
        saved === undefined ? [] : [{ group, fit: saved }],
      );
      return saveGroups({ by, ...(roles && { roles }), groups });
    },
  };
}
