import {
  type Answer,
  commandLine,
  type DatedNotice,
  type Detail,
  noticesAsJson,
  type OutputFlags,
  makeParts,
} from '@undula/analysis';
import { explain, isWarning } from '@undula/linalg-core/internal/notices';
import { printable } from '@undula/linalg-core/internal/results';
import { writeCsv } from '@undula/tables';
import { commandWording } from '../errors/command-wording.js';
import { toJsonPieces } from './to-json.js';
import { type Original, writeFiles } from './write-files.js';
import { writeOutput } from './write-output.js';

export const listOutputs = ({ out, save, savePrior, annotations, plot, report }: OutputFlags) => [
  out,
  annotations,
  save,
  savePrior,
  plot,
  report,
];

/** The exit status of `--strict` after a warning. That of an error is 1. */
export const WARNED = 2;

/** Prints the warnings, and then the notes and the summary, or else the JSON, or else the files named -. */
export async function printAnswer(
  { text, json, notices }: Answer,
  piped: Iterable<string> | undefined,
  flags: OutputFlags,
): Promise<void> {
  const line = (notice: DatedNotice) => printable(explain(notice, commandWording(flags.offered)));
  const notes = notices.filter((notice) => !isWarning(notice));
  for (const notice of notices.filter(isWarning)) console.error(`Warning: ${line(notice)}`);
  if (piped !== undefined) for (const each of notes) console.error(line(each));
  const asJson = () =>
    toJsonPieces({
      ...json,
      guesses: notes.map(({ message }) => message),
      ...noticesAsJson(notices),
    });
  const asText = () => `${[notes.map(line).join('\n'), text].filter(Boolean).join('\n\n')}\n`;
  const output = piped ?? (flags.json ? asJson() : asText());
  for (const piece of typeof output === 'string' ? [output] : output) await writeOutput(piece);
  if (flags.strict && notices.some(isWarning)) process.exitCode = WARNED;
}

/** The files of `--plot` and `--report`. */
async function drawPictures(
  name: string,
  answer: Answer,
  flags: OutputFlags,
): Promise<[string, string][]> {
  const { plot, report, title } = flags;
  const parts = await makeParts(answer, wantedDetail(flags));
  if (parts.length === 0) return [];
  const { writeReport, toSVG } = await import('@undula/analysis/pages');
  const files: [string, string][] = [];
  const [lead] = parts[0].figures ?? [];
  if (plot !== undefined)
    files.push([plot, `${toSVG({ ...lead, title: title ?? lead.title }, flags)}\n`]);
  if (report !== undefined) {
    const seed =
      'seed' in flags || answer.seed === undefined ? [] : ['--seed', String(answer.seed)];
    const command = commandLine([...process.argv.slice(2), ...seed]);
    const [{ notices }, wording] = [answer, commandWording(flags.offered)];
    files.push([
      report,
      writeReport({ title: title ?? name, command, notices, wording, parts }, flags),
    ]);
  }
  return files;
}

export const wantedDetail = ({ plot, report }: OutputFlags): Detail | undefined =>
  report !== undefined ? 'report' : plot !== undefined ? 'chart' : undefined;

/** The file of `--save-prior`, if that is asked for. */
export const priorFile = (
  { prior }: Pick<Answer, 'prior'>,
  { savePrior }: OutputFlags,
): [string, string][] =>
  savePrior === undefined || !prior ? [] : [[savePrior, `${JSON.stringify(prior)}\n`]];

/** Gives an answer in every form that the flags ask for. `name` heads its report. */
export async function present(
  name: string,
  answer: Answer,
  flags: OutputFlags,
  original?: Original,
): Promise<void> {
  const files: [string, Iterable<string>][] = await drawPictures(name, answer, flags);
  if (flags.out !== undefined) files.push([flags.out, answer.csv?.() ?? writeCsv(answer.rows)]);
  if (flags.save !== undefined && answer.saved)
    files.push([flags.save, `${JSON.stringify(answer.saved())}\n`]);
  files.push(...priorFile(answer, flags));
  const binary: [string, Uint8Array][] =
    flags.annotations !== undefined && answer.annotations
      ? [[flags.annotations, answer.annotations()]]
      : [];
  await writeFiles([...files.filter(([file]) => file !== '-'), ...binary], original);
  const piped = files.filter(([file]) => file === '-').map(([, content]) => content);
  function* pieces() {
    for (const content of piped) yield* typeof content === 'string' ? [content] : content;
  }
  await printAnswer(answer, piped.length > 0 ? pieces() : undefined, flags);
}
