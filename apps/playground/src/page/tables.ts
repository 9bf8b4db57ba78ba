import type { Row } from '@undula/analysis';
import { cellText } from '@undula/analysis/pages';
import { counted } from '@undula/linalg-core/internal/results';
import { readEdits, type Settings } from '../settings.js';
import type { TableInfo } from '../worker/describe-table.js';
import type { FutureTable } from '../worker/future-table.js';
import { byId, create } from './dom.js';

/** A longer future can be edited this far. */
const MOST_EDITABLE = 400;

const cell = (tag: 'th' | 'td', content: Node | string, className = '') =>
  create(tag, { className }, content);

export function renderTable(rows: readonly Row[]): HTMLElement {
  const names = [...new Set(rows.flatMap(Object.keys))];
  const kinds = names.map((name) =>
    rows.some((row) => typeof row[name] === 'number') ? 'number' : '',
  );
  const line = (tag: 'th' | 'td', texts: readonly string[]) =>
    create('tr', {}, ...texts.map((text, j) => cell(tag, text, kinds[j])));
  const body = rows.map((row) =>
    line(
      'td',
      names.map((name) => cellText(row[name])),
    ),
  );
  return create(
    'div',
    { className: 'table', tabIndex: 0 },
    create('table', {}, line('th', names), ...body),
  );
}

/** The first and the last rows of the table, with what its columns seem to be for. */
export function showPreview(table: TableInfo | undefined, name = '', isGuessed = false): void {
  byId('preview').hidden = !table;
  if (!table) return;
  const size = `${counted(table.rows, 'row')} and ${counted(table.columns.length, 'column')}`;
  byId('preview').querySelector('summary')?.replaceChildren(`${name}: ${size}`);
  byId('preview-table').replaceChildren(renderTable(table.preview));
  byId('taken').textContent = isGuessed ? table.guesses.join(' ') : '';
  byId('preview').toggleAttribute('open', isGuessed);
}

/** A field for each covariate at each step. While one is being typed in, they are left as they are. */
export function showFuture(future: FutureTable | undefined): void {
  byId('future').hidden = !future;
  if (!future || byId('future-table').contains(document.activeElement)) return;
  const { times, columns } = future;
  const rows = times.slice(0, MOST_EDITABLE).map((time, step) => {
    const fields = columns.map(({ name, cells }) => {
      const input = create('input', {
        name: 'future',
        value: cells[step],
        ariaLabel: `${name} at ${time}`,
      });
      Object.assign(input.dataset, { covariate: name, step });
      return cell('td', input);
    });
    return create('tr', {}, cell('td', time), ...fields);
  });
  const header = create(
    'tr',
    {},
    ...['time', ...columns.map(({ name }) => name)].map((text) => cell('th', text)),
  );
  byId('future-table').replaceChildren(create('table', {}, header, ...rows));
}

/** The setting `future`, with what has been typed into one of those fields. */
export function futureWith(settings: Settings, { dataset, value }: HTMLInputElement): string {
  const [covariate, step] = [String(dataset.covariate), Number(dataset.step)];
  const others = readEdits(settings).filter(([name, at]) => name !== covariate || at !== step);
  return JSON.stringify(value.trim() === '' ? others : [...others, [covariate, step, value]]);
}
