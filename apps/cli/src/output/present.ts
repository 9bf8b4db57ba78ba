import { writeCsv } from '@undula/datasets';
import { printable, save } from '@undula/linalg-core/internal';
import type { Analysis, Savable } from '../models/model.js';
import type { OutputFlags } from '../options/shared.js';
import type { Result } from './result.js';
import { toJson } from './to-json.js';
import { writeFiles } from './write-files.js';

/** Writes the files that the flags ask for, and then prints. A file named - takes the place of the summary. */
export async function present(
  result: Result,
  flags: OutputFlags,
  ownWarnings: readonly string[],
  analysis?: Analysis<Savable>,
): Promise<void> {
  const warnings = [...new Set([...ownWarnings, ...(analysis?.fit.warnings ?? [])])];
  const files: [string, string][] = [];
  if (flags.out !== undefined) files.push([flags.out, writeCsv(result.rows)]);
  if (flags.save !== undefined && analysis)
    files.push([
      flags.save,
      `${JSON.stringify({ ...analysis.fit.toJSON(), command: save('undula/command', analysis.context) })}\n`,
    ]);
  await writeFiles(files.filter(([file]) => file !== '-'));
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
  const printed = files.filter(([file]) => file === '-').map(([, content]) => content);
  process.stdout.write(
    printed.join('') || `${flags.json ? toJson({ ...result.json, warnings }, 2) : result.text}\n`,
  );
}
