import type { DatedNotice, Part } from '@undula/analysis';
import type { ErrorData } from '@undula/linalg-core/internal/checks';
import { explain, isWarning } from '@undula/linalg-core/internal/notices';
import { Chart } from '@undula/plot/internal';
import type { Outcome } from '../worker/analyse.js';
import { byId, create } from './dom.js';
import { field } from './form.js';
import { PAGE_WORDING, remedyButtons } from './remedies.js';
import { renderTable } from './tables.js';

/** What is on show. Its parts arrive one after another. */
let shown: { outcome: Outcome; parts: Part[] } | undefined;
let drawnWidth = 0;

export const onShow = () => shown;

function renderPart({
  heading,
  sentences = [],
  figures = [],
  text,
  rows = [],
  folded,
}: Part): HTMLElement {
  const width = Math.max(280, drawnWidth);
  const content = () => [
    ...sentences.map((sentence) => create('p', {}, sentence)),
    ...figures.map((figure) => new Chart({ ...figure, width }).toElement({ interactive: true })),
    ...(text ? [create('pre', { tabIndex: 0 }, text)] : []),
    ...(rows.length > 0 ? [renderTable(rows)] : []),
  ];
  if (!folded)
    return create('section', {}, ...(heading ? [create('h2', {}, heading)] : []), ...content());
  const details = create('details', {}, create('summary', {}, heading ?? ''));
  details.addEventListener('toggle', () => details.append(...content()), { once: true });
  return details;
}

/** Shows a new outcome, or with none takes the old one away. */
export function showOutcome(outcome: Outcome | undefined): void {
  shown = outcome && { outcome, parts: [] };
  // The page keeps its height, and so its place, until the new parts are there.
  byId('parts').style.minHeight = outcome ? `${byId('parts').offsetHeight}px` : '';
  byId('parts').replaceChildren();
  byId('outcome').hidden = !outcome;
  byId('outcome').classList.remove('stale');
  byId('command').textContent = outcome?.command ?? '';
  byId('code').textContent = outcome?.code ?? '';
  byId('in-code').hidden = outcome?.code === undefined;
  const notices = outcome?.notices ?? [];
  const renderNotice = (notice: DatedNotice) =>
    create('li', {}, explain(notice, PAGE_WORDING), ...remedyButtons(notice.remedy));
  byId('warnings').replaceChildren(...notices.filter(isWarning).map(renderNotice));
  byId('notes').replaceChildren(
    ...notices.filter((notice) => !isWarning(notice)).map(renderNotice),
  );
  drawnWidth = byId('results').clientWidth;
}

export function showPart(part: Part): void {
  shown?.parts.push(part);
  byId('parts').append(renderPart(part));
}

/** Dims what is on show, since it no longer belongs to the settings. */
export function markStale(): void {
  byId('outcome').classList.add('stale');
  showError(undefined);
}

export const isStale = (): boolean => byId('outcome').classList.contains('stale');

/** An error with a caret belongs under the formula too. */
export function showError(
  error: Pick<ErrorData, 'message' | 'phrase' | 'remedy'> | undefined,
): void {
  const message = error && explain(error, PAGE_WORDING);
  const inFormula = message?.endsWith('^') ?? false;
  const [prose = '', ...excerpt] = message?.split('\n') ?? [];
  for (const [id, here] of [
    ['formula-error', inFormula],
    ['error', message !== undefined],
  ] as const) {
    const lines = id === 'error' ? excerpt : shortened(excerpt);
    byId(id).hidden = !here;
    byId(id).replaceChildren(
      ...(here
        ? [
            create('span', { className: 'prose' }, prose, ...remedyButtons(error?.remedy)),
            lines.join('\n'),
          ]
        : []),
    );
  }
  field('formula').setAttribute('aria-invalid', String(inFormula));
}

/** The formula and its carets, from shortly before them, so that they fit the narrow form. */
function shortened(excerpt: readonly string[]): string[] {
  const from = Math.max(0, (excerpt.at(-1)?.indexOf('^') ?? 0) - 14);
  return excerpt.map((line) => line.slice(from, from + 36));
}

/** With `progress`, work is going on: it can be cancelled, and nothing can be downloaded. */
export function showStatus(text: string, progress?: number): void {
  const bar = byId('progress') as HTMLProgressElement;
  const isIdle = progress === undefined;
  byId('status').textContent = text;
  bar.hidden = byId('cancel').hidden = isIdle;
  bar.value = progress ?? 0;
  if (isIdle) byId('parts').style.minHeight = '';
  for (const kind of ['csv', 'svg', 'report'])
    byId(`download-${kind}`).toggleAttribute('disabled', !isIdle || !shown);
}

addEventListener('resize', () => {
  if (byId('results').clientWidth === drawnWidth) return;
  drawnWidth = byId('results').clientWidth;
  byId('parts').replaceChildren(...(shown?.parts ?? []).map(renderPart));
});
