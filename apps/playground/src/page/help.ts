import { create } from './dom.js';

const FMM = 'fmm__the_shape_of_a_rhythm';
const KDGLM = 'kdglm__dynamic_generalized_linear_models';
const WARPDLM = 'warpdlm__counts_of_any_shape';

/** For each control, by its name or id: a line of help, and its page of the manual. */
const HELP: Readonly<Record<string, readonly [text: string, page: string]>> = {
  question: ['A new file chooses the question that it seems to ask.', 'Which_model_to_choose'],
  file: [
    'CSV, Excel, ODS, JSON, Parquet, an R file, EDF, or all the files of a WFDB record.',
    'Data_files',
  ],
  data: ['Public data that come with Undula.', 'Data_files'],
  sheet: ['The sheet of the workbook that holds the table.', 'Data_files'],
  paste: ['Copy the cells from a spreadsheet, with their header.', 'Data_files'],
  missing: ['Words or numbers that stand for a missing value, with commas between.', 'Data_files'],
  rowOrder: ['Needed only if a column looks like times, but should not be followed.', 'Data_files'],
  dateOrder: ['Needed only if a date such as 01/02/2024 could be either.', 'Data_files'],
  decimal: ['Needed only if a number such as 1,234 could be either.', 'Data_files'],
  time: ['Dates, times or numbers that put the rows in order.', 'Times_and_roles'],
  y: ['The numbers to model.', 'Times_and_roles'],
  by: ['Labels that tell several series apart, such as shops.', 'Times_and_roles'],
  covariates: ['Columns that explain the value, such as a promotion.', 'Automatic_forecasts'],
  absent: ['Choose zero for a log that lists only the days with an event.', 'Times_and_roles'],
  aggregate: ['Sum the rows of a log, or average repeated measurements.', 'Times_and_roles'],
  future: ['Type what you plan or expect, and the forecast follows.', 'Automatic_forecasts'],
  group: ['All the groups side by side, or one of them in full.', 'The_command'],
  horizon: ['How far to forecast, in steps of the time column.', 'Automatic_forecasts'],
  holidays: ['A country such as US or DE-BY, or dates with commas between.', 'Automatic_forecasts'],
  outliers: [
    'Lone extreme values and sudden shifts would mislead the forecast.',
    'Automatic_forecasts',
  ],
  from: ['The strip shows ten seconds from here.', 'Electrocardiograms'],
  period: ['The length of a cycle, such as 24 or 24h. A range such as 20,28 estimates it.', FMM],
  nback: ['More waves follow more detail. With auto, the BIC chooses.', FMM],
  rate: ['The sampling rate of the recording, from 125 to 1000 Hz.', 'Electrocardiograms'],
  model: [
    'The automatic forecast averages many models. The others fit one.',
    'Which_model_to_choose',
  ],
  formula: [
    "It starts as the automatic forecast's heaviest model, less its holidays and its cleaning of outliers. Edit it to fit your own.",
    'Formulas',
  ],
  'discount-group': ['The lower a discount, the faster its part may change.', KDGLM],
  family: ['The distribution of the values.', KDGLM],
  N: ['The number of trials: a column, an expression or a number.', KDGLM],
  shape: ['The larger it is, the less the values scatter.', KDGLM],
  options: ["The family's other options, as in power=0.5 shift=1.", KDGLM],
  type: ['A level wanders, and a trend has a slope too.', WARPDLM],
  transformation: ['How counts map to the latent scale. np learns it from the data.', WARPDLM],
  season: ['The length of a seasonal cycle, in rows.', WARPDLM],
  nsave: ['More draws give steadier results, and take longer.', WARPDLM],
};

/** Puts its line of help under each control. */
export function addHelp(): void {
  for (const [name, [text, page]] of Object.entries(HELP)) {
    const control =
      document.querySelector(`select[name=${name}]`) ??
      document.querySelector(`#${name}, [name=${name}]`);
    const link = create('a', { href: `manual/documents/${page}.html`, target: '_blank' }, 'Manual');
    const line = create('p', { className: 'help', id: `${name}-help` }, `${text} `, link);
    const label = control?.closest('label');
    control?.setAttribute('aria-describedby', line.id);
    if (!label) control?.append(line);
    else {
      // The line shows and hides with its label.
      const both = create('div', { className: 'control' });
      label.replaceWith(both);
      both.append(label, line);
    }
  }
}
