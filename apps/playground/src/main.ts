import { toSVG } from '@undula/analysis/pages';
import { exampleFor } from './examples.js';
import { showDiscounts } from './page/discounts.js';
import { byId, download } from './page/dom.js';
import { connectFiles } from './page/files.js';
import { field, form, tickedCovariates } from './page/form.js';
import { addHelp } from './page/help.js';
import { onShow } from './page/results.js';
import { futureWith } from './page/tables.js';
import { Session } from './session.js';
import { DEFAULTS, EXPERT_NAMES, fromHash, OWN_FILE, type Settings } from './settings.js';

const session = new Session();

/** A link to a fit of someone's own file carries the settings only. They wait for the file. */
let awaited: Settings | undefined;

function openAddress(): void {
  const shared = fromHash(location.hash);
  awaited = shared?.data === OWN_FILE ? shared : undefined;
  byId('notice').hidden = !awaited;
  session.open(shared && !awaited ? shared : exampleFor(DEFAULTS.data));
}

/** The settings that a control has changed. */
function readChanges(control: HTMLInputElement): Partial<Settings> {
  const { name, value } = control;
  const { settings, table } = session;
  if (name === 'question')
    return { model: value, period: settings.period || (table?.proposal.period ?? '') };
  if (name === 'covariate') return { covariates: tickedCovariates() };
  if (name === 'future') return { future: futureWith(settings, control) };
  // Whoever edits the expert's settings means to fit that one model.
  if (name === 'discount') return { formula: field('formula').value, model: 'kdglm' };
  if (name === 'family') return { family: value, options: '', model: 'kdglm' };
  return { [name]: value, ...(EXPERT_NAMES.includes(name) && { model: 'kdglm' }) };
}

form.addEventListener('submit', (event) => event.preventDefault());
addEventListener('input', ({ target }) => {
  const control = target as HTMLInputElement;
  const { name, value } = control;
  if (!name) return;
  if (name === 'data' && value !== OWN_FILE) return session.open(exampleFor(value));
  if (['data', 'sheet', 'dateOrder', 'decimal', 'missing'].includes(name)) {
    const settings: Settings = { ...session.settings, [name]: value };
    const { data, sheet, dateOrder, decimal, missing } = settings;
    if (data === OWN_FILE)
      return session.open({ ...DEFAULTS, data, sheet, dateOrder, decimal, missing }, true);
  }
  session.change(readChanges(control));
  if (name === 'formula') showDiscounts();
});

function copyLink(): void {
  const say = (text: string) => () => (byId('status').textContent = text);
  const copying = Promise.resolve().then(() => navigator.clipboard.writeText(location.href));
  void copying.then(
    say('Link copied. It holds the settings, but not your file.'),
    say('Copy the link from the address bar.'),
  );
}

function downloadChart(): void {
  const figure = onShow()?.parts.at(0)?.figures?.at(0);
  if (figure) download('undula.svg', 'image/svg+xml', toSVG(figure, {}));
}

const BUTTONS = {
  cancel: () => session.cancel(),
  share: copyLink,
  'download-csv': () => download('undula.csv', 'text/csv', onShow()?.outcome.csv ?? ''),
  'download-svg': downloadChart,
  'download-report': () => session.downloadReport(),
  'download-future': () => download('future.csv', 'text/csv', session.future?.csv ?? ''),
};
for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener('click', action);

connectFiles((content, others) => {
  session.file = { id: (session.file?.id ?? 0) + 1, name: content.name, content, others };
  session.open(awaited ?? { ...DEFAULTS, data: OWN_FILE }, !awaited);
  awaited = undefined;
  byId('notice').hidden = true;
  // On a narrow screen the results stand below the form.
  if (byId('results').offsetTop > innerHeight / 2) byId('results').scrollIntoView();
});
addHelp();
addEventListener('hashchange', openAddress);
openAddress();
