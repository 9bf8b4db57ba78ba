import { distinctNotices } from '@undula/linalg-core/internal/notices';
import { inspectTable } from '@undula/tables';
import type { Reader } from '../input/reader.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { namedRoles, readWithRoles } from '../models/forecast/roles.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';

/** How a table would be read. Nothing is fitted. */
export async function answerInspect(read: Reader, flags: AutoFlags, run: Run): Promise<Answer> {
  const { source } = await readWithRoles({ data: read }, flags, run.notices);
  const inspection = inspectTable(source.sound, namedRoles(source, flags));
  const { roles, columns, span, groups, missing } = inspection;
  const text = String(inspection);
  return {
    text,
    json: { layout: roles.layout, rows: source.rows, columns, span, groups, missing },
    rows: [],
    // The table of roles says what these notes would.
    notices: distinctNotices([...run.notices, ...inspection.notices]).filter(
      ({ code }) => code !== 'COLUMN_ROLES',
    ),
    parts: () => [{ text }],
  };
}
