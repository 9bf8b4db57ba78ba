import { describe } from '@undula/linalg-core/internal/checks';
import { invalidFile } from '../file-errors.js';
import { type RObject, TYPE } from './r-object.js';

/** The plain vector for one of R's compact forms. `reserve` is told a length before it is allocated. */
export function expandAltrep(
  info: RObject,
  state: RObject,
  reserve: (length: number) => void,
): RObject {
  const name = String(info.items?.[0].values?.[0]);
  if (name === 'compact_intseq' || name === 'compact_realseq') {
    const [length, start, step] = (state.values ?? []).map(Number);
    if (!(length >= 0) || !Number.isFinite(start + step)) throw new RangeError('A bad sequence.');
    reserve(length);
    const type = name === 'compact_intseq' ? TYPE.integer : TYPE.double;
    return { type, values: Array.from({ length }, (_, i) => start + i * step) };
  }
  const inner = state.items?.[0];
  if (inner && name.startsWith('wrap_')) return inner;
  if (inner?.values && name === 'deferred_string') {
    reserve(inner.values.length);
    const scipen = Number(state.items?.[1]?.values?.[0] ?? 0);
    const spell = inner.type === TYPE.double ? (x: number) => spellDouble(x, scipen) : String;
    return {
      type: TYPE.string,
      values: inner.values.map((x) => (x === null ? x : spell(Number(x)))),
    };
  }
  throw invalidFile(
    `The file holds a vector of the class ${describe(name)}, which only R can read. Save it with version = 2.`,
  );
}

/** As R's `as.character`: 15 digits, in the shorter of fixed and scientific notation. */
function spellDouble(value: number, scipen: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'Inf' : '-Inf';
  const rounded = Number(value.toPrecision(15));
  const scientific = rounded.toExponential().replace(/(?<=e[-+])(?=\d$)/, '0');
  const fixed = rounded.toLocaleString('en-US', {
    useGrouping: false,
    maximumSignificantDigits: 15,
  });
  return fixed.length <= scientific.length + scipen ? fixed : scientific;
}
