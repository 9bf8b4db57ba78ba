import { type Answer, commandLine, type DatedNotice, type Part, makeParts } from '@undula/analysis';
import { expertFlags } from '@undula/analysis/forecast';
import { type AutoFit, fromJSON } from '@undula/forecast';
import type { OnProgress } from '@undula/linalg-core';
import { writeCsv } from '@undula/tables';
import type { Settings } from '../settings.js';
import { answerQuestion, questionFor } from './answer-request.js';
import { toWords } from './to-flags.js';
import type { FutureTable } from './future-table.js';
import type { FitRequest } from './tables.js';
import { typescriptFor } from './typescript-for.js';
import * as plot from '@undula/plot/internal';

/** What the page shows of an answer beside its parts, as plain data. */
export interface Outcome {
  readonly title: string;
  readonly notices: readonly DatedNotice[];
  readonly csv: string;
  readonly command: string;
  readonly code?: string;
  readonly groups: readonly string[];
  /** The automatic forecast's best candidate, as the settings of kdglm. */
  readonly candidate?: Partial<Settings>;
}

/** What an analysis tells as it goes, so that the first chart need not wait for the backtest. */
export type News =
  | { readonly share: number }
  | { readonly future: FutureTable | undefined }
  | { readonly outcome: Outcome }
  | { readonly part: Part }
  | { readonly done: true };

/** The latest answer for groups, so that showing another of them does not fit them all again. */
let kept: { key: string; answer: Answer } | undefined;

async function bestCandidate({ fit, groups }: Answer, { y, group }: Settings) {
  const open = groups?.get(group) ?? [...(groups?.values() ?? [])].at(0);
  const saved = await open?.().then(
    (result) => result.saved,
    () => undefined,
  );
  const best = saved ? fromJSON(saved) : (fit as AutoFit | undefined);
  if (!best || y === '') return undefined;
  const { formula, family, options } = expertFlags(best, y);
  const { dispersion = '', ...others } = options;
  const pairs = Object.entries(others).map(([name, value]) => `${name}=${value}`);
  return { formula, family, shape: String(dispersion), options: pairs.join(' ') };
}

/** Passes on each whole percent of progress. */
function shareTo(hear: (share: number) => void): OnProgress {
  let told = 0;
  return ({ done, total }) => {
    const share = Math.ceil((100 * done) / total) / 100;
    if (share !== told) hear((told = share));
  };
}

export async function analyse(request: FitRequest, tell: (news: News) => void): Promise<void> {
  const { settings, file } = request;
  const question = await questionFor(request);
  const { model, table, flags, future } = question;
  tell({ future });
  const command = commandLine([model, table.name, ...toWords(flags)]);
  const key = JSON.stringify([file?.id, command, future?.csv]);
  const answer =
    kept?.key === key
      ? kept.answer
      : await answerQuestion(
          question,
          'chart',
          shareTo((share) => tell({ share })),
        );
  kept = answer.groups && { key, answer };
  const group = await answer.groups?.get(settings.group)?.('report');
  const outcome = {
    title: table.name,
    notices: group ? [...(future?.notices ?? []), ...group.notices] : answer.notices,
    csv: writeCsv(answer.rows),
    command,
    code: answer.groups ? undefined : typescriptFor(question, answer),
    groups: [...(answer.groups?.keys() ?? [])],
    candidate: model === 'forecast' ? await bestCandidate(answer, settings) : undefined,
  };
  tell({ outcome });
  for (const part of group?.parts ?? answer.parts(plot)) tell({ part });
  tell({ done: true });
}

/** The parts of a report, with every group in full. */
export async function reportParts(request: FitRequest, hear: (share: number) => void) {
  const answer = await answerQuestion(await questionFor(request), 'report', shareTo(hear));
  return { parts: await makeParts(answer, 'report'), notices: answer.notices };
}
