import { existsSync, readFileSync } from 'node:fs';
import { readTable } from '../packages/datasets/dist/index.js';
import { fitMultichannelFMM } from '../packages/fmm/dist/index.js';
import { useSimd } from '../packages/linalg-core/dist/internal/kernels.js';
import { mean } from '../packages/linalg-core/dist/internal/statistics.js';
import { formatSeconds, measure, printRow } from './measure.js';
import { fromRoot, withNewGrid } from './workloads.js';

const BEAT = fromRoot('../shared/data/ecg-12-lead-beat.csv');

/** Five waves that the twelve leads of one heartbeat share. */
export async function benchLeads() {
  if (!existsSync(BEAT)) return console.log('skipped: ../shared is absent');
  const leads = await readTable(readFileSync(BEAT));
  const fit = () => fitMultichannelFMM(leads, withNewGrid({ nback: 5 }));
  const times = [false, true].map((on) => {
    useSimd(on);
    return formatSeconds(measure(fit).seconds);
  });
  const { R2 } = fit();
  const widths = [28, 10, 12, 8, 0];
  printRow(widths, 'case', 'time', 'without SIMD', 'mean R²', 'lowest R²');
  printRow(
    widths,
    'a 12-lead beat, five waves',
    ...times.toReversed(),
    ...[mean(R2), Math.min(...R2)].map((value) => value.toFixed(4)),
  );
}
