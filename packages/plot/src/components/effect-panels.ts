import { causeText, changeText } from '@undula/forecast-core/internal';
import type { Effect } from '@undula/linalg-core';
import { BLUE, INK, type Panel } from '../figure.js';
import { framedRange } from '../scales/framed-range.js';

/** As many effects as a panel has room for. */
const ROWS = 4;

/** Effects one above another, each a dot within its interval, under its name and its size in words. They share one scale. */
export function effectPanels(title: string, effects: readonly Effect[], unit: string): Panel[] {
  const amounts = effects.map(({ amount }) => amount);
  const domain = framedRange(
    [0, ...amounts.map(({ estimate }) => estimate)],
    amounts.flatMap(({ lower, upper }) => [lower, upper]),
    10,
  );
  const within = (x: number) => Math.min(domain[1], Math.max(domain[0], x));
  const panels = Math.ceil(effects.length / ROWS);
  return Array.from({ length: panels }, (_, p): Panel => {
    const own = effects.slice(p * ROWS, (p + 1) * ROWS);
    const rows = panels > 1 ? ROWS : own.length;
    return {
      title: p === 0 ? title : `${title}, continued`,
      x: { label: unit, domain },
      y: { label: '', domain: [0.6 - rows, 0.6], ticks: [] },
      layers: [
        { kind: 'rules', points: [{ x: 0, y: 0 }], colour: INK, opacity: 0.25 },
        {
          kind: 'intervals',
          points: own.map((effect, i) => ({
            x: within(effect.amount.lower),
            to: within(effect.amount.upper),
            y: -i,
            text: `${causeText(effect)}: ${changeText(effect)}`,
          })),
          colour: BLUE,
          opacity: 0.35,
        },
        {
          kind: 'marks',
          points: own.map(({ amount }, i) => ({ x: amount.estimate, y: -i })),
          colour: BLUE,
        },
      ],
    };
  });
}
