import type { Answer, OutputFlags, Reader, ReadFlags, Run } from '@undula/analysis';
import { fileReader } from '../../input/files.js';
import { checkDistinct } from '../../output/check-distinct.js';
import { listOutputs, present } from '../../output/present.js';

/** The action of a command that runs a study on a file. */
export function studyAction<Flags extends ReadFlags & OutputFlags>(
  answer: (read: Reader, flags: Flags, run: Run) => Promise<Answer>,
) {
  return async (file: string, flags: Flags): Promise<void> => {
    await checkDistinct([file], listOutputs(flags));
    await present(file, await answer(fileReader(file, flags), flags, { notices: [] }), flags);
  };
}
