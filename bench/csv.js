import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { csvOf, SHAPES } from './csv-shapes.js';
import { formatSeconds, median, printRow } from './measure.js';

const PYTHON = '/usr/bin/python3';
const SIZE = 10e6;
const ROUNDS = 9;
/** Idle threads of NumPy's BLAS would add to pandas's CPU time, and extra certificates to Node's. */
const ENVIRONMENT = { ...process.env, OPENBLAS_NUM_THREADS: '1', NODE_EXTRA_CA_CERTS: undefined };

const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

/** A process inherits the peak memory of the one that it was forked from, so a small shell starts it. */
function runCase(program, script, ...args) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const command = ['-c', '"$@"; exit', 'sh', program, path, ...args];
  return JSON.parse(execFileSync('sh', command, { env: ENVIRONMENT }));
}

/** Undula and pandas read the file in turns. */
function compare(file, options) {
  const rounds = Array.from({ length: ROUNDS }, () => [
    runCase(process.execPath, 'csv-case.js', file),
    runCase(PYTHON, 'csv-case.py', file, JSON.stringify(options)),
  ]);
  const [shape, expected] = rounds[0].map((result) => result.shape.join(' × '));
  if (shape !== expected) throw new Error(`Undula read ${shape} cells, and pandas ${expected}.`);
  const describe = (key, format) => {
    const [own, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side][key])));
    return `${format(own)} / ${format(theirs)} = ${(own / theirs).toFixed(2)}`;
  };
  return [shape, describe('seconds', formatSeconds), describe('peak', megabytes)];
}

/** The CPU time and the peak memory of a process that reads a 10 MB CSV, over those of one with pandas. */
export function benchCsv({ only }) {
  const pandas = spawnSync(PYTHON, ['-c', 'import pandas; print(pandas.__version__)']);
  if (pandas.status !== 0) {
    console.log(`Skipped: ${PYTHON} has no pandas. On Debian, install python3-pandas.`);
    return;
  }
  console.log(`Undula / pandas ${String(pandas.stdout).trim()}`);
  const widths = [38, 12, 26, 0];
  printRow(widths, 'file', 'cells', 'CPU time (target 1.5)', 'peak memory (target 2)');
  const folder = mkdtempSync(join(tmpdir(), 'undula-csv-'));
  try {
    for (const [name, shape] of Object.entries(SHAPES).filter(([name]) => name.includes(only))) {
      const file = join(folder, 'table.csv');
      writeFileSync(file, csvOf(shape, SIZE));
      printRow(widths, name, ...compare(file, shape.pandas));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
