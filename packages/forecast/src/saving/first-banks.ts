// The banks of format version 1. Saved files depend on them, so they never change.
import type { BankNames } from '../bank/candidate-names.js';

const each = (kind: string, settings: string) =>
  settings.split(', ').map((one) => `${kind} ${one}`);

function seasons(period: number, orders: readonly number[], strengths: string): string[] {
  const possible = new Set(orders.map((order) => Math.min(order, Math.floor(period / 2))));
  return [...possible].flatMap((order) => each(`season ${period} ${order}`, strengths));
}

function coarseAmounts(periods: readonly number[]): string[][] {
  return [
    each('level', '0.1, 0.003, 0.025, 0.4, 2, 30'),
    ['none', ...each('slope', '1 0.003 0, 0.99 0.1 0, 0.95 0.1 0.001, 0.85 0.3 0.02, 1 10000 0')],
    ...periods.map((period) => [
      'none',
      ...seasons(period, [Infinity], '0.15 0 1, 1 0.0005 1, 10 0.003 1, 20 0.03 1, 1 0.0005 0'),
    ]),
  ];
}

function fineSeasons(period: number, shorter: number | undefined): string[] {
  if (!shorter && period <= 24)
    return seasons(period, [Infinity], '100 0.001 1, 0.5 0 1, 1000 0.03 1, 1000 0.03 4');
  const smooth = seasons(period, [3], '100 0 4');
  if (!shorter)
    return [...smooth, ...seasons(period, [3, 10, 26], '0.2 0 1, 5 0.0002 1, 300 0.003 1')];
  if (period / shorter <= 7) return seasons(period, [30], '0.2 0 1, 100 0 3, 10 0 1');
  return [...smooth, ...seasons(period, [3, 10], '0.2 0 1, 5 0.00002 1')];
}

function fineAmounts(periods: readonly number[]): string[][] {
  const [first = ['none'], ...later] = periods.map((period, i) =>
    fineSeasons(period, periods[i - 1]),
  );
  const lasting = periods.length < 2 || periods[1] / periods[0] > 7;
  return [
    [
      ...each('level', `0.03, 0.001, 0.3, 5${lasting ? ', 0.00002' : ''}`),
      ...each('level', '0.0001 + memory 0.7 2, 0.005 + memory 0.6 1, 0.003 + memory 0.85 6'),
      ...each('level', '0.03 + memory 0.93 40, 0.01 + memory 0.98 200'),
    ],
    [...first, 'none'],
    ...later.map((parts) => ['none', ...parts]),
    ['none', ...each('slope', `0.9 0.01 0.002, 1 10000 0${lasting ? ', 1 0.001 0' : ''}`)],
  ];
}

function countSeasons(period: number, shorter: number | undefined): string[] {
  if (period <= 7) return seasons(period, [Infinity], '0.01 0 1, 0.3 0 1, 2 0.0003 1');
  const orders =
    period <= 24 && !shorter
      ? [2, Math.min(Math.floor(period / 2), 6)]
      : shorter && period / shorter <= 7
        ? [4]
        : [2];
  return orders.flatMap((order) =>
    each(`season ${period} ${order}`, '0.01 0 2, 0.3 0 2, 2 0.0003 2'),
  );
}

function counts(coarse: boolean, periods: readonly number[]): string[][] {
  const withMemories = (level: string) => [
    level,
    `${level} + memory 0.7 0.7`,
    `${level} + memory 0.9 1.5`,
  ];
  return [
    each('dispersion', coarse ? '2, 40, 0.4, 0.1' : '3, 40, 1, 0.35, 0.1'),
    coarse
      ? each('level', '0.02, 0.001, 0.08, 0.02 + memory 0.7 0.7, 0.05 + memory 0.9 1.5')
      : each('level', '0.001, 0.00005, 0.02').flatMap(withMemories),
    coarse ? ['none', 'drift -0.03'] : ['none'],
    ...periods.map((period, i) => ['none', ...countSeasons(period, periods[i - 1])]),
  ];
}

/** The bank of a name such as `amounts coarse 12 regressors`. */
export function nameFirstBank(name: string): BankNames {
  const [kind, step, ...rest] = name.split(' ');
  const periods = rest.map(Number).filter(Number.isFinite);
  const effects = (settings: string) =>
    rest.includes('regressors') ? [each('effects', settings)] : [];
  if (kind === 'counts')
    return { powers: [0], factors: [...counts(step === 'coarse', periods), ...effects('1, 0.05')] };
  return {
    powers: kind === 'geometric' ? [2 / 3, 1 / 3, 0] : [1, 2 / 3, 1 / 3],
    factors: [
      ...(step === 'coarse' ? coarseAmounts : fineAmounts)(periods),
      ...effects('30, 0.5, 10000'),
    ],
  };
}
