import { basename } from 'node:path';
import type { Answer, CommonFlags, Run } from '@undula/analysis';
import { Workers } from '../groups/workers.js';
import { wantedDetail, present } from '../output/present.js';
import { withProgress } from '../output/progress.js';
import type { Original } from '../output/write-files.js';

/** Works out the answer for a file, with progress and workers, and presents it. */
export async function respond<Flags extends CommonFlags>(
  file: string,
  flags: Flags,
  work: (flags: Flags, run: Run) => Promise<Answer>,
  original?: Original,
): Promise<void> {
  const runner = new Workers(flags);
  const answer = await withProgress((onProgress) =>
    work({ ...flags, detail: wantedDetail(flags) }, { notices: [], onProgress, runner }),
  ).finally(() => runner.close());
  await present(basename(file), answer, flags, original);
}
