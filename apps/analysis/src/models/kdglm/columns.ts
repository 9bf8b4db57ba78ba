import { namesIn, type Node, parse } from '@undula/formula-parser/internal';
import { familyNamed } from '@undula/kdglm/internal';
import { timeNames } from '../../input/in-time-order.js';
import { COUNTS, NEGATIVE_REMEDY, readNumbers, type OutOfRange } from '../../input/series.js';
import type { Columns, Source } from '../../input/source.js';
import { familyOptions, type KdglmFlags } from './flags.js';

function namesInText(text: string): string[] {
  try {
    return [text, ...namesIn(parse('The expression', text))];
  } catch {
    return [text];
  }
}

/** The names that the formulas and the expressions look up. A column's name need not parse. */
export function listFormulaNames(flags: KdglmFlags): string[] {
  const expressions = Object.values(familyOptions(flags)).filter(
    (text) => typeof text === 'string',
  );
  return [
    ...new Set([
      ...(flags.formula ?? []).flatMap((text) => namesIn(parse('The formula', text))),
      ...expressions.flatMap(namesInText),
    ]),
  ];
}

/** The left sides of the formulas. */
export function listResponses({ formula = [] }: KdglmFlags): Node[] {
  return formula.flatMap((text) => {
    const tree = parse('The formula', text);
    return tree.kind === 'binary' && tree.operator === '~' ? [tree.left] : [];
  });
}

/** The columns that the model reads, spelt as the flags spell them. `.` leaves out the times and R's row names. */
export function tableFor(source: Source, flags: KdglmFlags): Columns {
  const names = listFormulaNames(flags);
  const taken = [...names, ...timeNames(flags.time), source.origin.time, 'rowname'].map(
    (name) => name && source.find(name),
  );
  return source.pick(
    names.includes('.')
      ? [...names, ...source.names.filter((name) => !taken.includes(name))]
      : names,
  );
}

/** Refuses a value that the family cannot take, by its column, its row and its date. */
export function checkResponse(source: Source, name: string, family: unknown): void {
  if (source.find(name) !== undefined)
    readNumbers(source, name, familyNamed(family).values, remedyFor);
}

export function checkValues(source: Source, flags: KdglmFlags): void {
  for (const node of listResponses(flags))
    if (node.kind === 'name') checkResponse(source, node.name, flags.family);
  for (const [name, range] of [
    [flags.offset, { min: 0 }],
    [flags.N, COUNTS],
  ] as const)
    if (typeof name === 'string' && source.find(name) !== undefined)
      readNumbers(source, name, range);
}

function remedyFor(value: number): ReturnType<OutOfRange> {
  if (value < 0) return { remedy: NEGATIVE_REMEDY };
  return value === 0
    ? { remedy: { option: 'family', value: 'normal', when: 'For values that may be 0' } }
    : {
        remedy: {
          option: 'family',
          choices: ['gamma', 'normal'],
          when: 'For values that are not counts',
        },
      };
}
