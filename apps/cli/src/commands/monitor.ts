import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import {
  answerMonitor,
  Follower,
  type MonitorFlags,
  openWatched,
  type WatchedTable,
} from '@undula/analysis/monitor';
import { UndulaError } from '@undula/linalg-core';
import { listNames, ownFailure } from '@undula/linalg-core/internal/checks';
import { printable } from '@undula/linalg-core/internal/results';
import { type Command, Option } from 'commander';
import { describeError } from '../errors/describe-error.js';
import { fileReader } from '../input/files.js';
import { readHolidays } from '../input/holidays.js';
import { lineDecoder, readLines } from '../input/lines.js';
import { parseArrival } from '../input/parse-arrival.js';
import { readBytes } from '../input/read-bytes.js';
import { examples } from '../options/examples.js';
import { number, numbers } from '../options/parsers.js';
import {
  addAnswerFlags,
  addPictureFlags,
  addReadFlags,
  addTimeFlags,
  FILE_HELP,
} from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs, present, WARNED } from '../output/present.js';
import { toJson } from '../output/to-json.js';
import { type Original, writeFiles } from '../output/write-files.js';
import { writeOutput } from '../output/write-output.js';

/** The exit status of a run with `--save` or `--follow` in which something is wrong. */
const ALARMED = 3;

type Flags = MonitorFlags & { readonly follow?: boolean };

/** Prints each alarm of a stream as it comes. A line that cannot be used is reported, and passed over. */
async function follow(
  file: string,
  saved: WatchedTable | undefined,
  flags: Flags,
  original?: Original,
): Promise<void> {
  const follower = new Follower(saved, flags);
  const decode = lineDecoder(flags.encoding);
  // An interruption ends the stream, so that what was learned is still saved.
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => {
      stop.abort();
      process.stdin.destroy();
    });
  let lineNumber = 0;
  try {
    for await (const bytes of readLines(file)) {
      lineNumber++;
      const text = bytes ? decode(bytes, []).trim() : '{';
      if (text === '') continue;
      const take = async () => follower.take(parseArrival(text, flags, follower.onlySeries));
      const alarm = await take().catch(ownFailure);
      if (alarm instanceof UndulaError) {
        console.error(
          `Warning: line ${lineNumber} was left out. ${describeError(alarm, flags.offered)}`,
        );
        if (flags.strict) process.exitCode ??= WARNED;
      } else if (alarm) {
        process.exitCode = ALARMED;
        await writeOutput(`${toJson(alarm)}\n`);
      }
      if (stop.signal.aborted) break;
    }
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  }
  if (follower.learning.length > 0)
    console.error(
      `Warning: too few values came to watch ${printable(listNames(follower.learning))}.`,
    );
  const content = follower.save();
  if (flags.save !== undefined && content)
    await writeFiles([[flags.save, `${JSON.stringify(content)}\n`]], original);
}

async function run(file: string, given: Flags): Promise<void> {
  const { save, holidays } = given;
  await checkDistinct([file, holidays], listOutputs(given));
  const flags = {
    ...given,
    holidayDates: holidays === undefined ? undefined : await readHolidays(holidays, given),
  };
  const original =
    save !== undefined && existsSync(save)
      ? { file: save, bytes: await readBytes(save) }
      : undefined;
  const saved = original && openWatched(original.bytes.toString());
  if (flags.follow) return follow(file, saved, flags, original);
  const answer = await answerMonitor(fileReader(file, flags), saved, flags, { notices: [] });
  await present(basename(file), answer, flags, original);
  if (save !== undefined && answer.isAlarmed) process.exitCode = ALARMED;
}

export function defineMonitor(command: Command): void {
  command
    .argument('<file>', FILE_HELP)
    .option('--y <columns>', 'the values; several columns are several series (default: found)')
    .option('--by <columns>', 'the labels that tell the series apart (default: found)')
    .addOption(
      new Option('--watch-for <what>', 'outbreaks is for case counts (default: anything)').choices([
        'anything',
        'outbreaks',
      ]),
    )
    .option(
      '--false-alarm-every <steps>',
      'the sensitivity: a false alarm at most about this often (default: by the step)',
      number,
    )
    .option(
      '--history <steps>',
      'how many first values are only learned from (default: a third, from 24 to 750)',
      number,
    )
    .option(
      '--holidays <which>',
      'a country or region such as US or DE-BY, dates, or a file of dates',
    )
    .option(
      '--periods <lengths>',
      "the seasons' lengths in steps, or none (default: found)",
      (text) => (text === 'none' ? [] : numbers(text)),
    )
    .option(
      '--save <file>',
      'go on from this file if it exists, judge only the new rows, and save; exit with status 3 on an alarm',
    )
    .addOption(
      new Option(
        '--follow',
        'read lines such as {"time": "2024-05-01", "value": 7} as they come, and print a line for each alarm',
      ).conflicts(['out', 'plot', 'report']),
    )
    .addHelpText(
      'after',
      examples(
        'monitor dataset:seatbelts --y front --report alarms.html',
        'monitor cases.csv --watch-for outbreaks --save monitor.json',
        'monitor - --follow --history 500',
      ),
    );
  addAnswerFlags(addTimeFlags(command).optionsGroup('Output:')).option(
    '--out <file>',
    'write the alarms as CSV (- prints them)',
  );
  addReadFlags(addPictureFlags(command)).action(run);
}
