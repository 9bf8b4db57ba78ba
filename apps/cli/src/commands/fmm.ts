import { fitFMM } from '@undula/fmm';
import type { Command } from 'commander';
import { FILE_HELP, loadTable, seriesOf } from '../input/load-table.js';
import { present, type Result } from '../output/present.js';

export async function runFmm(
  file: string,
  options: { y: string; nback?: number },
): Promise<Result> {
  const fit = fitFMM(seriesOf(await loadTable(file), options.y), { nback: options.nback });
  const { M, A, alpha, beta, omega, SSE, R2, warnings } = fit;
  return {
    text: String(fit.summary()),
    json: { M, A, alpha, beta, omega, SSE, R2, peaks: fit.peaks() },
    warnings,
  };
}

export function addFmm(program: Command): void {
  program
    .command('fmm')
    .description('split a rhythmic signal into waves')
    .argument('<file>', FILE_HELP)
    .requiredOption('--y <column>', 'the signal')
    .option('--nback <n>', 'the number of waves', Number)
    .option('--json', 'print JSON at full precision')
    .action(async (file: string, options: { y: string; json?: boolean }) =>
      present(await runFmm(file, options), options),
    );
}
