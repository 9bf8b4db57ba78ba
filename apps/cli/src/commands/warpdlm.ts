import { warpDLM } from '@undula/warpdlm';
import type { Command } from 'commander';
import { FILE_HELP, loadTable, seriesOf } from '../input/load-table.js';
import { forecastText } from '../output/forecast-text.js';
import { present, type Result } from '../output/present.js';

interface Options {
  y: string;
  type?: 'level' | 'trend';
  forecast?: number;
  seed?: number;
  json?: boolean;
}

export async function runWarpdlm(
  file: string,
  { y, type, seed, forecast: steps }: Options,
): Promise<Result> {
  const fit = warpDLM(seriesOf(await loadTable(file), y), { type, seed, postPred: false });
  const summary = fit.summary();
  const forecast = fit.forecast(steps).data;
  return {
    text: String(summary) + forecastText(forecast),
    json: { summary, forecast },
    warnings: fit.warnings,
  };
}

export function addWarpdlm(program: Command): void {
  program
    .command('warpdlm')
    .description('fit and forecast a series of counts')
    .argument('<file>', FILE_HELP)
    .requiredOption('--y <column>', 'the counts')
    .option('--type <type>', 'level or trend')
    .option('--forecast <steps>', 'how far to forecast', Number)
    .option('--seed <n>', 'make the fit repeat exactly', Number)
    .option('--json', 'print JSON at full precision')
    .action(async (file: string, options: Options) =>
      present(await runWarpdlm(file, options), options),
    );
}
