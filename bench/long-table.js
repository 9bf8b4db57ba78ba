import { closeSync, openSync, writeFileSync } from 'node:fs';
import { Random } from '../packages/linalg-core/dist/index.js';
import { drawPoisson } from '../packages/linalg-core/dist/internal/random.js';

const STORES = 10;

/** A count thinned to a share of itself, or topped up. A series so keeps its zeros, its seasons and its lumps. */
function rescale(random, count, factor) {
  if (factor >= 1) return count + drawPoisson(random, count * (factor - 1));
  let kept = 0;
  for (let i = 0; i < count; i++) if (random.uniform() < factor) kept++;
  return kept;
}

/**
 * Writes a long CSV of `count` series in the order of a daily export: all the rows of one time, and
 * then those of the next. Each series is one of the `models`, with another size and noise of its own.
 */
export function writeLongTable(file, { models, count, length, step, start }) {
  const random = new Random(1);
  const factors = Array.from({ length: count }, () => Math.exp(0.4 * random.normal()));
  const labels = factors.map((_, i) => `item_${Math.floor(i / STORES)},store_${i % STORES}`);
  const descriptor = openSync(file, 'w');
  writeFileSync(descriptor, 'date,item,store,sales\n');
  const date = new Date(start);
  for (let t = 0; t < length; t++) {
    const day = date.toISOString().slice(0, 10);
    const lines = labels.map((label, i) => {
      const model = models[i % models.length];
      const value = model[t % model.length];
      return `${day},${label},${value == null ? '' : rescale(random, Math.round(value), factors[i])}\n`;
    });
    writeFileSync(descriptor, lines.join(''));
    if (step === 'day') date.setUTCDate(date.getUTCDate() + 1);
    else date.setUTCMonth(date.getUTCMonth() + 1);
  }
  closeSync(descriptor);
}
