import {
  type Call,
  deparse,
  evaluateNode,
  learn,
  matchArguments,
  namesIn,
  type Node,
  numericColumn,
  pointingAt,
  type Scope,
  toCells,
} from '@undula/formula-parser/internal';
import { isList, toSeries } from '@undula/linalg-core/internal/checks';
import { ar1Block } from '../blocks/ar1-block.js';
import type { Block } from '../blocks/block.js';
import { ffsBlock } from '../blocks/ffs-block.js';
import { harmonicBlock } from '../blocks/harmonic-block.js';
import { noiseBlock } from '../blocks/noise-block.js';
import type { Weights } from '../blocks/options.js';
import { polynomialBlock } from '../blocks/polynomial-block.js';
import { regressionBlock } from '../blocks/regression-block.js';
import { checkScalar } from '../blocks/settings.js';
import { TF_OPTIONS, tfBlock } from '../blocks/tf-block.js';
import type { Term } from '../model/recipe.js';

interface BlockTerm {
  readonly make: (weights: Weights, options: never) => Block;
  /** In R's order. */
  readonly parameters: readonly string[];
  readonly required: number;
  readonly defaults: Readonly<Record<string, number>>;
}

const COMMON = ['D', 'a1', 'R1', 'h', 'H', 'monitoring', 'name'];
const TERM_DEFAULTS = { D: 0.95, R1: 9 };

/** The terms that make blocks. Their defaults differ from the blocks' own, as in R. */
export const BLOCK_TERMS = new Map<string, BlockTerm>([
  [
    'pol',
    {
      make: polynomialBlock,
      parameters: ['order', ...COMMON, 'X', 'damping'],
      required: 0,
      defaults: TERM_DEFAULTS,
    },
  ],
  [
    'har',
    {
      make: harmonicBlock,
      parameters: ['period', 'order', ...COMMON, 'X'],
      required: 1,
      defaults: { D: 0.98, R1: 4 },
    },
  ],
  [
    'ffs',
    {
      make: ffsBlock,
      parameters: ['period', ...COMMON, 'X', 'sumZero'],
      required: 1,
      defaults: TERM_DEFAULTS,
    },
  ],
  [
    'reg',
    {
      make: regressionBlock,
      parameters: ['X', 'maxLag', 'zeroFill', ...COMMON],
      required: 1,
      defaults: TERM_DEFAULTS,
    },
  ],
  [
    'AR',
    {
      make: tfBlock,
      parameters: [...TF_OPTIONS, 'X', 'AR.support'],
      required: 0,
      defaults: { R1: 9 },
    },
  ],
  [
    'TF',
    {
      make: tfBlock,
      parameters: ['pulse', ...TF_OPTIONS, 'X', 'AR.support'],
      required: 1,
      defaults: { R1: 9 },
    },
  ],
  ['ar1', { make: ar1Block, parameters: ['phi', 'variance', 'name'], required: 2, defaults: {} }],
  [
    'noise',
    {
      make: noiseBlock,
      parameters: ['name', 'D', 'R1', 'H', 'X'],
      required: 0,
      defaults: { R1: 0.1 },
    },
  ],
]);

export const isBlockTerm = (node: Node): node is Call =>
  node.kind === 'call' && BLOCK_TERMS.has(node.name);

/** R's discount and prior variance for a kind of term, where it has them. */
export const getDefaults = (kind: string): { readonly D?: number; readonly R1?: number } =>
  (BLOCK_TERMS.get(kind) as BlockTerm).defaults;

export function argumentsOf(call: Call): { term: BlockTerm; args: Map<string, Node> } {
  const term = BLOCK_TERMS.get(call.name) as BlockTerm;
  return { term, args: matchArguments(call, term.parameters, term.required) };
}

/** The arguments that need a value at every time, the future included. */
export function seriesArguments(call: Call): Node[] {
  const { args } = argumentsOf(call);
  return [args.get('X'), args.get('pulse')].filter((node) => node !== undefined);
}

/** An option's value: one, several, or undefined for NULL. */
function valueOf(node: Node, scope: Scope): unknown {
  const cells = toCells(evaluateNode(node, scope));
  return cells.length > 1 ? cells : cells[0];
}

/** `cbind(a, b)` gives several pulses. */
function listPulses(node: Node, scope: Scope): Record<string, Float64Array> {
  if (node.kind !== 'call' || node.name !== 'cbind') return { 1: numericColumn(node, scope) };
  return Object.fromEntries(
    node.args.map(({ name, value }) => [name ?? deparse(value), numericColumn(value, scope)]),
  );
}

/** A term with its series: its covariate if it has one, and then its pulses. */
export interface ReadTerm {
  readonly term: Omit<Term, 'formula'>;
  readonly series: readonly Float64Array[];
}

export function readTerm(call: Call, scope: Scope): ReadTerm {
  const { args } = argumentsOf(call);
  const [X, pulse] = [args.get('X'), args.get('pulse')];
  const settings = learn(scope, `options of ${deparse(call)}`, () => {
    const given = [...args].filter(([name]) => name !== 'X' && name !== 'pulse');
    const values = given.map(
      ([name, node]) => [name === 'AR.support' ? 'arSupport' : name, valueOf(node, scope)] as const,
    );
    return Object.fromEntries(values.filter(([, value]) => value !== undefined));
  });
  const weight = !X
    ? 1
    : namesIn(X).some((name) => scope.columns.byName.has(name))
      ? numericColumn(X, scope)
      : valueOf(X, scope);
  const pulses = pulse ? listPulses(pulse, scope) : {};
  return pointingAt(call, () => ({
    term: {
      kind: call.name,
      span: [call.start, call.end],
      label: deparse(call),
      settings,
      weight: isList(weight)
        ? null
        : checkScalar('X', typeof weight === 'boolean' ? Number(weight) : weight),
      pulses: Object.keys(pulses),
    },
    series: [
      ...(isList(weight) ? [toSeries('X', weight, { booleans: true })] : []),
      ...Object.values(pulses),
    ],
  }));
}

/** A term's block. Without `series` it has the same structure, and no data. */
export function buildBlock(
  { kind, settings, weight, pulses }: ReadTerm['term'],
  predictor: string,
  series: readonly Float64Array[] = [],
): Block {
  const { make, defaults } = BLOCK_TERMS.get(kind) as BlockTerm;
  const valuesAt = (i: number) => series.at(i) ?? new Float64Array();
  const pulse = Object.fromEntries(
    pulses.map((name, j) => [name, valuesAt(j + Number(weight === null))]),
  );
  const options = { ...defaults, ...settings, ...(pulses.length > 0 && { pulse }) };
  return make({ [predictor]: weight ?? valuesAt(0) }, options as never);
}
