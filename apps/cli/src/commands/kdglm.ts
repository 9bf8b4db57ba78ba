import { kdglm } from '@undula/kdglm';
import type { Command } from 'commander';
import { FILE_HELP, loadTable } from '../input/load-table.js';
import { forecastText } from '../output/forecast-text.js';
import { present, type Result } from '../output/present.js';

interface Options {
  family: string;
  formula: string;
  forecast?: number;
  json?: boolean;
}

export async function runKdglm(file: string, options: Options): Promise<Result> {
  const fit = kdglm(options.formula, { family: options.family, data: await loadTable(file) });
  const summary = fit.summary();
  const forecast = options.forecast === undefined ? [] : fit.forecast(options.forecast).data;
  return {
    text: String(summary) + forecastText(forecast),
    json: { summary, forecast },
    warnings: fit.warnings,
  };
}

export function addKdglm(program: Command): void {
  program
    .command('kdglm')
    .description('fit and forecast a dynamic generalized linear model')
    .argument('<file>', FILE_HELP)
    .requiredOption('--family <name>', 'the distribution of the response')
    .requiredOption('--formula <formula>', 'the model, as in R')
    .option('--forecast <steps>', 'how far to forecast', Number)
    .option('--json', 'print JSON at full precision')
    .action(async (file: string, options: Options) =>
      present(await runKdglm(file, options), options),
    );
}
