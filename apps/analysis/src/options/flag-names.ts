import type { Remedy } from '@undula/linalg-core';

/** The library's options that the command gives another name. */
const RENAMED = new Map([
  ['baseUrl', 'dataUrl'],
  ['directory', 'dataDir'],
  ['sampleRate', 'rate'],
  ['timePoints', 'time'],
  ['steps', 'forecast'],
  ['horizons', 'backtest'],
]);

/** The name, in camelCase, of the flag that stands for an option. */
export const flagName = ({ option, future }: Pick<Remedy, 'option' | 'future'>): string =>
  future ? 'newData' : (RENAMED.get(option) ?? option);

/** A flag as it is typed. */
export const spellFlag = (name: string): string =>
  `--${name.replace(/(?<=[a-z])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
