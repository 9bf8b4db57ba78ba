import {
  type AnyModel,
  type CommonFlags,
  type DatedNotice,
  type Needs,
  noticesAsJson,
  parseSource,
  prepareFit,
  seededFlags,
  timeNames,
} from '@undula/analysis';
import { UndulaError } from '@undula/linalg-core';
import { toColumns } from '@undula/linalg-core/internal/checks';
import { explain, isWarning } from '@undula/linalg-core/internal/notices';
import { resolveSeed } from '@undula/linalg-core/internal/random';
import type { Command } from 'commander';
import { commandWording } from '../errors/command-wording.js';
import { Workers } from '../groups/workers.js';
import { lineDecoder, readLines } from '../input/lines.js';
import { type Line, parseLine } from '../input/parse-line.js';
import { fmmCommand } from '../models/fmm.js';
import { forecastCommand } from '../models/forecast.js';
import { kdglmCommand } from '../models/kdglm.js';
import { warpdlmCommand } from '../models/warpdlm.js';
import { examples } from '../options/examples.js';
import { addLeadTimeFlags } from '../options/lead-time.js';
import { number } from '../options/parsers.js';
import { addJobsFlag, addSpellingFlags, addTimeFlags } from '../options/shared.js';
import { WARNED } from '../output/present.js';
import { toJson } from '../output/to-json.js';
import { writeOutput } from '../output/write-output.js';

/** The parts of a result that are as long as the series. */
const PER_TIME = ['fitted', 'level', 'timePoints', 'fittedValues'];

const EXAMPLES = examples(
  'batch forecast --step month --forecast 12 < series.jsonl',
  "batch kdglm --family poisson --formula 'y ~ pol(2)' --forecast 7 < series.jsonl",
  'batch warpdlm --y y --forecast 1 --jobs 1 < series.jsonl',
);

type BatchFlags = CommonFlags & { readonly fitted?: boolean };

/** Answers the lines of one run. */
class Batch {
  readonly runner: Workers;
  private readonly needs: Needs;
  private readonly decode: ReturnType<typeof lineDecoder>;

  constructor(
    private readonly model: AnyModel,
    private readonly flags: BatchFlags,
  ) {
    // A formula that does not parse is the command's fault, and not each line's.
    const wanted = model.wanted(flags);
    this.needs = {
      wanted: wanted && [...wanted, ...timeNames(flags.time)],
      zones: flags.time !== undefined,
    };
    this.decode = lineDecoder(flags.encoding);
    resolveSeed(flags.seed ?? 0);
    this.runner = new Workers(flags);
  }

  /** One line's result, unless it is blank. Whatever goes wrong with it is its result too. */
  async answer(bytes: Buffer | null, lineNumber: number): Promise<string | undefined> {
    let line: Line | undefined;
    const withId = (result: object) => `{"id":${line?.idJson ?? 'null'},${toJson(result).slice(1)}`;
    try {
      const read: DatedNotice[] = [];
      const text = bytes && this.decode(bytes, read);
      if (text?.trim() === '') return undefined;
      line = parseLine(text);
      toColumns('the line', JSON.parse(line.columns));
      const source = await parseSource(
        line.columns,
        { ...this.flags, encoding: undefined, format: 'json' },
        this.needs,
        read,
      );
      const seeded = seededFlags(this.flags, line.id);
      // The automatic forecast settles its own rows.
      const { source: rows, flags } =
        this.model.name === 'forecast'
          ? { source, flags: seeded }
          : prepareFit(this.model, source, seeded, read);
      const result = await this.runner.run({ model: this.model.name, rows, flags });
      const kept = Object.entries(result.json).filter(
        ([key]) => this.flags.fitted ?? !PER_TIME.includes(key),
      );
      const notices = [...read, ...result.notices];
      const guesses = notices.filter((notice) => !isWarning(notice)).map(({ message }) => message);
      if (this.flags.strict && notices.some(isWarning)) process.exitCode = WARNED;
      return withId({ ...Object.fromEntries(kept), guesses, ...noticesAsJson(notices) });
    } catch (error) {
      if (!(error instanceof UndulaError)) throw error;
      if (this.flags.strict) process.exitCode = WARNED;
      return withId({
        ...(!line && { line: lineNumber }),
        error: explain(error, commandWording(this.flags.offered)),
        code: error.code,
        remedy: error.remedy,
      });
    }
  }
}

/** Keeps a few lines in flight for each worker, and writes each result as soon as those before it are out. */
async function filterLines(batch: Batch, file: string): Promise<void> {
  const inFlight: Promise<void>[] = [];
  let lineNumber = 0;
  for await (const line of readLines(file)) {
    lineNumber++;
    const written = Promise.all([batch.answer(line, lineNumber), inFlight.at(-1)]).then(
      async ([text]) => {
        if (text !== undefined) await writeOutput(`${text}\n`);
      },
    );
    if (inFlight.push(written) >= 4 * batch.runner.size) await inFlight.shift();
  }
  await inFlight.at(-1);
}

export function defineBatch(batch: Command): void {
  batch.addHelpText('after', EXAMPLES);
  for (const definition of [forecastCommand, fmmCommand, kdglmCommand, warpdlmCommand]) {
    const { model } = definition;
    const command = batch
      .command(model.name)
      .description(`run undula ${model.name} on each line`)
      .argument(
        '[file]',
        'lines such as {"id": "a", "y": [1, 2, 3]}, whose arrays are columns',
        '-',
      )
      .addHelpText('after', EXAMPLES);
    definition.addFlags(command);
    addJobsFlag(addSpellingFlags(addTimeFlags(command).optionsGroup('The batch:')))
      .option('--forecast <steps>', 'how far to forecast', number)
      .option('--pred-cred <p>', 'the probability of the intervals (default: 0.95)', number)
      .option('--fitted', 'also give the fitted values')
      .option('--strict', 'exit with status 2 if a line has a warning or an error')
      .action(async (file: string, flags: BatchFlags) => {
        const run = new Batch(model, flags);
        await filterLines(run, file).finally(() => run.runner.close());
      });
    if (model.name !== 'fmm') addLeadTimeFlags(command);
  }
}
