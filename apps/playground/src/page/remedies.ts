import { flagName } from '@undula/analysis';
import type { Remedy } from '@undula/linalg-core';
import { listRemedies, type Wording } from '@undula/linalg-core/internal/notices';
import type { Settings } from '../settings.js';
import { create } from './dom.js';
import { field } from './form.js';

/** The control that stands for each of the command's flags: its setting, and its label. */
const CONTROLS = new Map<string, readonly [setting: keyof Settings, label: string]>([
  ['absent', ['absent', 'A time without a row is']],
  ['aggregate', ['aggregate', 'Several rows of one time are']],
  ['by', ['by', 'Group']],
  ['clean', ['outliers', 'Outliers']],
  ['covariates', ['covariates', 'Covariates']],
  ['dateOrder', ['dateOrder', 'Date order']],
  ['decimal', ['decimal', 'Decimal mark']],
  ['family', ['family', 'Family']],
  ['forecast', ['horizon', 'Steps ahead']],
  ['holidays', ['holidays', 'Holidays']],
  ['leads', ['y', 'Value']],
  ['missing', ['missing', 'Missing values']],
  ['nback', ['nback', 'Waves']],
  ['nsave', ['nsave', 'Draws']],
  ['period', ['period', 'Period']],
  ['rate', ['rate', 'Samples a second']],
  ['rowOrder', ['rowOrder', 'With no time, rows are']],
  ['sheet', ['sheet', 'Sheet']],
  ['time', ['time', 'Time']],
  ['transformation', ['transformation', 'Transformation']],
  ['y', ['y', 'Value']],
]);

/** The values that a remedy offers, as its control holds them. */
function settingValues({ option, value, choices }: Remedy): readonly string[] {
  if (option === 'clean') return ['keep'];
  return choices ?? (value === undefined ? [] : [String(value ?? '')]);
}

/** Options in the page's words. One that has no control is not offered. */
export const PAGE_WORDING: Partial<Wording> = {
  argument(option) {
    const label = CONTROLS.get(flagName({ option }))?.[1];
    return label ? `"${label}"` : option;
  },
  instruction(remedy) {
    const label = CONTROLS.get(flagName(remedy))?.[1];
    if (!label || (remedy.option === 'missing' && remedy.value === false)) return undefined;
    const values = settingValues(remedy).join(' or ');
    return remedy.value === null
      ? `clear "${label}"`
      : `set "${label}"${values && ` to ${values}`}`;
  },
};

/** A button for each value that a remedy offers, and that its control can take. */
export function remedyButtons(remedy: Remedy | undefined): HTMLButtonElement[] {
  return listRemedies(remedy).flatMap((each) => {
    const [setting, label] = CONTROLS.get(flagName(each)) ?? [];
    if (!setting || setting === 'covariates' || !PAGE_WORDING.instruction?.(each)) return [];
    const control = field(setting);
    const canTake = (value: string) =>
      control.tagName !== 'SELECT' ||
      Array.from(control.options).some((option) => option.value === value);
    return settingValues(each)
      .filter(canTake)
      .map((value) => {
        const onclick = () => {
          control.value = value;
          control.dispatchEvent(new Event('input', { bubbles: true }));
        };
        return create(
          'button',
          { type: 'button', className: 'remedy', onclick },
          `${label}: ${value || 'none'}`,
        );
      });
  });
}
