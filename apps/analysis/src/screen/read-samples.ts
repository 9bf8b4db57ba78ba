import { listNames } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { findSamples, isAnnotationName, isLabelName, splitTimeName } from '@undula/tables/internal';
import type { Reader } from '../input/reader.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';

/** A table with a row a gene: its column of ids, and its columns of samples. What else it has is named in a notice. */
export async function readSamples(
  read: Reader,
  flags: { readonly id?: string; readonly times?: readonly number[] },
  notices: DatedNotice[],
): Promise<{ source: Source; id: string | undefined; samples: string[] }> {
  const source = await read({ labels: flags.id === undefined ? isLabelName : [flags.id] }, notices);
  const { names, table } = source;
  const texts = names.filter(
    (name) => name === 'rowname' || table[name].some((cell) => typeof cell === 'string'),
  );
  const named = flags.id === undefined ? texts.at(0) : source.resolve(flags.id);
  const numeric = names.filter((name) => name !== named && !texts.includes(name));
  const samples = flags.times?.length === numeric.length ? numeric : findSamples(numeric);
  const id = flags.id === undefined && !samples.includes(names[0]) ? names[0] : named;

  const others = names.filter((name) => name !== id && !samples.includes(name));
  const mayBeSample = (name: string) =>
    texts.includes(name) ? splitTimeName(name) !== undefined : !isAnnotationName(name);
  const [doubtful, sure] = [
    others.filter(mayBeSample),
    others.filter((name) => !mayBeSample(name)),
  ];
  if (sure.length > 0)
    notices.push(note('UNUSED_COLUMN', `Left out the annotations ${listNames(sure)}.`));
  if (doubtful.length > 0)
    notices.push(
      warning(
        'UNUSED_COLUMN',
        `Left out ${listNames(doubtful)}, for want of numbers or of a time in the name.`,
        {
          remedy: { option: 'times', when: "To give each column's time" },
        },
      ),
    );
  return { source, id, samples };
}
