import { datasetReader, type OutputFlags, type ReadFlags } from '@undula/analysis';
import { listDatasets } from '@undula/datasets';
import { formatTable } from '@undula/linalg-core/internal/results';
import { writeCsv } from '@undula/tables';
import type { Command } from 'commander';
import { examples } from '../options/examples.js';
import { addDownloadFlags } from '../options/shared.js';
import { toJson } from '../output/to-json.js';
import { writeOutput } from '../output/write-output.js';

export function defineDatasets(command: Command): void {
  command
    .argument('[name]', 'the data set to print')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('datasets', 'datasets nile'));
  addDownloadFlags(command).action(
    async (name: string | undefined, flags: ReadFlags & OutputFlags) => {
      if (name !== undefined) {
        const { table } = await datasetReader(name, flags)({}, []);
        await writeOutput(flags.json ? `${toJson(table)}\n` : writeCsv(table));
        return;
      }
      const all = listDatasets();
      const rows = all.map(({ name, bundled, description, source }) => [
        name,
        bundled ? 'bundled' : 'download',
        description,
        source,
      ]);
      await writeOutput(
        `${flags.json ? toJson(all, 2) : formatTable(['name', 'kind', 'description', 'source'], rows)}\n`,
      );
    },
  );
}
