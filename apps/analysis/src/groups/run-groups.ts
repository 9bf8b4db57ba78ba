import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { ownFailure } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import type { Run } from '../models/model.js';
import type { CommonFlags, Detail } from '../options/flags.js';
import type { Answer } from '../output/answer.js';
import type { Group, GroupResult, GroupRunner } from '../output/group.js';
import { analyseGroup } from './analyse-group.js';
import { type Grouping, type GroupOutcome, joinGroups } from './join-groups.js';
import { seededFlags } from './seeded-flags.js';

/** Charts are drawn for this many groups. */
const MOST_DRAWN = 50;

/** One group's work. `before` is the saved fit that it goes on from. */
export interface GroupTask extends Omit<GroupOutcome, 'result'> {
  /** Called when a worker is nearly ready for it. It may throw the group's own error. */
  readonly prepare: () => Partial<Group>;
}

const ON_THIS_THREAD: GroupRunner = { size: 1, run: analyseGroup };

/** A result without the forms that no flag asks for, which many groups would fill the memory with. */
function asked(result: GroupResult, { json, out }: CommonFlags): GroupResult {
  return { ...result, json: json ? result.json : {}, rows: out === undefined ? [] : result.rows };
}

/** Runs the groups, and joins their answers. One that fails is reported, and the rest go on. */
export async function runGroups(
  grouping: Grouping,
  tasks: readonly GroupTask[],
  flags: CommonFlags,
  { notices, onProgress, runner = ON_THIS_THREAD }: Run,
): Promise<Answer> {
  const run = async ({ group, prepare }: GroupTask, own: CommonFlags) =>
    runner.run({ ...prepare(), flags: seededFlags({ ...flags, ...own }, group) });
  const outcomes = new Array<GroupOutcome>(tasks.length);
  let [next, done] = [0, 0];
  await Promise.all(
    range(4 * runner.size).map(async () => {
      while (next < tasks.length) {
        const i = next++;
        const result = await run(tasks[i], i < MOST_DRAWN ? {} : { detail: undefined }).then(
          (whole) => asked(whole, flags),
          ownFailure,
        );
        outcomes[i] = { group: tasks[i].group, before: tasks[i].before, result };
        onProgress?.({ done: ++done, total: tasks.length });
      }
    }),
  );
  const errors = outcomes.flatMap(({ result }) => (result instanceof UndulaError ? [result] : []));
  if (errors.length === tasks.length)
    throw errors.at(0) ?? new UndulaError('INVALID_DATA', 'The file has no rows.');
  if (flags.detail !== undefined && tasks.length > MOST_DRAWN)
    notices.push(note('FEWER_CHARTS', `Only the first ${MOST_DRAWN} groups have charts.`));
  return {
    ...joinGroups(grouping, outcomes, notices),
    groups: new Map(
      tasks.map((task) => [task.group, (detail?: Detail) => run(task, { detail, save: '-' })]),
    ),
  };
}
