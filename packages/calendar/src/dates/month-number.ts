const LANGUAGES = [
  'january february march april may june july august september october november december',
  'januar februar marz april mai juni juli august september oktober november dezember',
  'janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'januari februari maart april mei juni juli augustus september oktober november december',
];

const MONTHS = new Map([
  ['mrz', 3],
  ['mrt', 3],
]);
for (const language of LANGUAGES) {
  language.split(' ').forEach((name, i) => {
    for (const length of [3, 4, 5, name.length]) MONTHS.set(name.slice(0, length), i + 1);
  });
}
// Either juin or juillet.
MONTHS.delete('jui');

/** The month, from 1, that a name or its abbreviation stands for. */
export function monthNumber(name: string): number | undefined {
  return MONTHS.get(name.toLowerCase().normalize('NFD').replace(/\p{M}/gu, ''));
}
