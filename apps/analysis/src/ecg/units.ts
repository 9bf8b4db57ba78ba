const VOLTAGES = [
  ['µV', /(?<![a-z])([uµμ]V|microvolts?)(?![a-z\d])/i],
  ['mV', /(?<![a-z])(mV|millivolts?)(?![a-z\d])/i],
  ['nV', /(?<![a-z])(nV|nanovolts?)(?![a-z\d])/i],
  ['V', /^V$|[[(]V[\])]|(?<![a-z])volts?(?![a-z])/i],
] as const;

/** The unit of voltage that a text names, as `ecg [uV]` does. */
export const findVoltage = (text: string): string | undefined =>
  VOLTAGES.find(([, pattern]) => pattern.test(text))?.[0];
