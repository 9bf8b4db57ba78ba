import { execFileSync } from 'node:child_process';
import { formatSeconds, printRow } from './measure.js';
import { fromRoot } from './workloads.js';

const LENGTHS = { fmm: 20_000, kdglm: 100_000, warpdlm: 200, online: 20_000 };

const megabytes = (bytes) => `${Number((bytes / 1e6).toPrecision(3))} MB`;

/** What ten times the length costs: in time, in the memory that the result keeps, and in the process's peak. */
export function benchScale({ only }) {
  const widths = [8, 20, 28, 30, 0];
  printRow(widths, 'model', 'length', 'time', 'memory kept', 'peak memory');
  for (const [model, length] of Object.entries(LENGTHS).filter(([name]) => name.includes(only))) {
    const [short, long] = [length, 10 * length].map((n) =>
      JSON.parse(
        execFileSync(process.execPath, ['--expose-gc', fromRoot('bench/scale-case.js'), model, n]),
      ),
    );
    const growth = (key, format) =>
      `${format(short[key])} → ${format(long[key])} (×${(long[key] / short[key]).toFixed(1)})`;
    printRow(
      widths,
      model,
      `${length} → ${10 * length}`,
      growth('seconds', formatSeconds),
      growth('kept', megabytes),
      growth('peak', megabytes),
    );
  }
}
