import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulate } from './forecast-sets.js';
import { writeLongTable } from './long-table.js';
import { formatSeconds, printRow } from './measure.js';
import { fromRoot } from './workloads.js';

export const SIZE_OPTIONS = {
  groceries: { type: 'string' },
  jobs: { type: 'string', default: '2' },
};

const MONTHLY = { step: 'month', start: '2015-01-01', length: 60, steps: 12 };
const DAILY = { step: 'day', start: '2011-01-29', length: 1941, steps: 28 };

/** Each table, and the gigabytes that it may take. M5's size takes long, so it runs only if it is named. */
const TABLES = [
  { name: 'monthly', ...MONTHLY, count: 10_000, most: 1 },
  { name: 'six-million', ...DAILY, count: 3100, most: 1 },
  { name: 'm5', ...DAILY, count: 30_490, most: 2, onlyByName: true },
];

function listModels({ step, length }, groceries) {
  if (step === 'day' && groceries) return JSON.parse(readFileSync(groceries, 'utf8')).series;
  return simulate({ step, length, count: 100, level: step === 'day' ? 2 : 200 });
}

function forecast(folder, steps, jobs) {
  const command = [fromRoot('apps/cli/bin/undula.js'), 'forecast', 'table.csv', steps];
  const usage = new URL('report-usage.js', import.meta.url).href;
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', usage, ...command, '--out', 'forecast.csv', '--jobs', jobs],
    { cwd: folder, stdio: ['ignore', 'ignore', 'inherit', 'pipe'] },
  );
  if (status !== 0) throw new Error('The forecast failed.');
  const seconds = (performance.now() - start) / 1000;
  const written = readFileSync(join(folder, 'forecast.csv'), 'utf8').split('\n').length - 2;
  return { seconds, written, ...JSON.parse(output[3]) };
}

/** What `undula forecast` takes on large tables. */
export function benchSize({ only, groceries, jobs }) {
  const widths = [12, 8, 10, 10, 10, 10, 0];
  console.log(
    `${jobs} workers; the daily series are ${groceries ? 'made from groceries' : 'simulated'}`,
  );
  printRow(widths, 'table', 'series', 'rows', 'forecast', 'time', 'CPU time', 'peak memory');
  const isChosen = ({ name, onlyByName }) => (onlyByName ? name === only : name.includes(only));
  for (const table of TABLES.filter(isChosen)) {
    const { name, count, length, steps, most } = table;
    const folder = mkdtempSync(join(tmpdir(), 'undula-size-'));
    try {
      writeLongTable(join(folder, 'table.csv'), { ...table, models: listModels(table, groceries) });
      const { seconds, cpu, peak, written } = forecast(folder, steps, jobs);
      const memory = `${(peak / 1e9).toFixed(2)} GB, ${peak <= most * 1e9 ? 'within' : 'OVER'} ${most} GB`;
      printRow(
        widths,
        name,
        count,
        count * length,
        written / steps,
        formatSeconds(seconds),
        formatSeconds(cpu),
        memory,
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}
