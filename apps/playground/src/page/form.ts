import { timeNames } from '@undula/analysis';
import { FAMILIES } from '@undula/kdglm/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  splitLines,
  OWN_FILE,
  modelQuestion,
  SETTING_NAMES,
  type Settings,
  takes,
} from '../settings.js';
import type { TableInfo } from '../worker/describe-table.js';
import { byId, create } from './dom.js';

export const form = byId('settings') as HTMLFormElement;

export const field = (name: keyof Settings | 'question') =>
  form.elements.namedItem(name) as HTMLInputElement & HTMLSelectElement;

/** The settings that have one plain field each. */
export const FIELD_NAMES = SETTING_NAMES.filter(
  (name) => name !== 'covariates' && name !== 'future',
);

const option = (value: string, text = value) => new Option(text, value);

field('family').replaceChildren(...FAMILIES.map(({ name }) => option(name)));
field('nback').replaceChildren(
  option('auto'),
  ...range(10, 1).map((count) => option(String(count))),
);

/** Shows the settings, and only the controls of their model and family. */
export function writeForm(settings: Settings): void {
  const { model, family } = settings;
  field('question').value = modelQuestion(model);
  for (const name of FIELD_NAMES)
    if (field(name).value !== settings[name]) field(name).value = settings[name];
  for (const box of byId('covariates').querySelectorAll('input')) {
    box.checked = splitLines(settings.covariates).includes(box.value);
    const isTaken = [settings.y, settings.time, settings.by].some((names) =>
      timeNames(names).includes(box.value),
    );
    box.closest('label')?.toggleAttribute('hidden', isTaken && !box.checked);
  }
  const hasChoice = byId('covariates').querySelector('label:not([hidden])') !== null;
  for (const element of form.querySelectorAll<HTMLElement>('[data-for]'))
    element.hidden = !element.dataset.for
      ?.split(' ')
      .some((use) => use === model || takes(family, use));
  byId('covariates').hidden ||= !hasChoice;
}

export function offerDatasets(names: Iterable<string>, fileName?: string): void {
  field('data').replaceChildren(
    ...Array.from(names, (name) => option(name)),
    ...(fileName === undefined ? [] : [option(OWN_FILE, fileName)]),
  );
}

export function offerColumns({ columns, sheets, proposal }: TableInfo, settings: Settings): void {
  const offer = (name: 'time' | 'y' | 'by', none: string, ...kinds: readonly string[]) => {
    const names = columns.filter(({ kind }) => kinds.includes(kind)).map((column) => column.name);
    // A role may stand in several columns, or in one of another kind, as a time such as 2020-W48 does.
    const all = new Set([proposal[name] ?? '', settings[name], ...names].filter(Boolean));
    field(name).replaceChildren(option('', none), ...Array.from(all, (each) => option(each)));
  };
  offer('time', 'none chosen', 'dates', 'numbers');
  offer('y', 'none chosen', 'numbers');
  offer('by', 'none chosen', 'text', 'numbers');
  const inHeader = proposal.y === undefined;
  byId('covariate-choices').replaceChildren(
    ...columns
      .filter(({ kind }) => kind !== 'dates' && !inHeader)
      .map(({ name }) =>
        create(
          'label',
          { className: 'choice' },
          create('input', { type: 'checkbox', name: 'covariate', value: name }),
          name,
        ),
      ),
  );
  field('sheet').replaceChildren(
    option('', 'the first with numbers'),
    ...sheets.map((name) => option(name)),
  );
  byId('sheet').hidden = sheets.length < 2;
}

export function offerGroups(groups: readonly string[], chosen: string): void {
  const before = Array.from(field('group').options, ({ value }) => value).slice(1);
  if (String(before) !== String(groups))
    field('group').replaceChildren(
      option('', `all ${groups.length} groups`),
      ...groups.map((name) => option(name)),
    );
  field('group').value = groups.includes(chosen) ? chosen : '';
  byId('groups').hidden = groups.length === 0;
}

/** The covariates that are ticked, one a line. */
export const tickedCovariates = (): string =>
  Array.from(
    byId('covariates').querySelectorAll<HTMLInputElement>(':checked'),
    ({ value }) => value,
  ).join('\n');
