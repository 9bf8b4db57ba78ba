import { LIMITS } from '../limits.js';
import { deparse } from '../syntax/deparse.js';
import { errorAt } from '../syntax/error-at.js';
import { type Binary, type Call, namesIn, type Node } from '../syntax/tree.js';
import { distinct, product, type Term, without } from './term.js';

/** A formula with its operators multiplied out, as R's `terms` gives it. */
export interface Terms {
  readonly response?: Node;
  readonly intercept: boolean;
  /** The expressions that the terms multiply, in order of appearance. */
  readonly variables: readonly Node[];
  /** Main effects, then pairs, and so on. */
  readonly terms: readonly Term[];
  /** The calls of `offset`, which get no coefficient. */
  readonly offsets: readonly Call[];
}

const TERM_OPERATORS = ['+', '-', '*', ':', '/', '^', '%in%'];

class Expansion {
  readonly variables: Node[] = [];
  intercept = true;
  private readonly indices = new Map<string, number>();

  constructor(private readonly otherColumns: readonly string[] | undefined) {}

  variable(node: Node): Term {
    const label = deparse(node);
    const index = this.indices.get(label) ?? this.variables.push(node) - 1;
    this.indices.set(label, index);
    return [index];
  }

  /** `adding` is false under an odd number of minus signs, which reverses `0` and `1`. */
  expand(node: Node, adding: boolean): Term[] {
    if (node.kind === 'group') return this.expand(node.inner, adding);
    if (node.kind === 'name' && node.name === '.') return this.dot(node);
    if (node.kind === 'number' && (node.value === 0 || node.value === 1)) {
      this.intercept = adding === (node.value === 1);
      return [];
    }
    if (node.kind === 'number' || node.kind === 'string' || node.kind === 'keyword') {
      throw errorAt(
        node,
        "A constant cannot be a term. For arithmetic write I(…), and put a column's name in backquotes.",
      );
    }
    if (node.kind === 'unary' && node.operator === '+') return this.expand(node.operand, adding);
    if (node.kind === 'unary' && node.operator === '-') {
      this.expand(node.operand, !adding);
      return [];
    }
    if ('operator' in node && node.operator === '~')
      throw errorAt(node, 'A formula has only one ~.');
    if (node.kind !== 'binary' || !TERM_OPERATORS.includes(node.operator))
      return [this.variable(node)];
    return checkCount(node, distinct(this.combine(node, adding)));
  }

  private combine(node: Binary, adding: boolean): Term[] {
    const left = this.expand(node.left, adding);
    if (node.operator === '^') return power(node, left);
    const right = this.expand(node.right, node.operator === '-' ? !adding : adding);
    switch (node.operator) {
      case '+':
        return [...left, ...right];
      case '-':
        return without(left, right);
      case ':':
        return cross(node, left, right);
      case '*':
        return [...left, ...right, ...cross(node, left, right)];
      case '/':
        return [...left, ...cross(node, [product(left)], right)];
      default:
        return cross(node, left, [product(right)]);
    }
  }

  private dot(node: Node): Term[] {
    if (!this.otherColumns)
      throw errorAt(node, '"." stands for all other columns, so it needs data.');
    const { source, start, end } = node;
    return checkCount(
      node,
      this.otherColumns.map((name) => this.variable({ kind: 'name', name, source, start, end })),
    );
  }
}

function checkCount(node: Node, terms: Term[]): Term[] {
  if (terms.length <= LIMITS.terms) return terms;
  throw errorAt(
    node,
    `This expands to more than ${LIMITS.terms} terms, the limit.`,
    'LIMIT_EXCEEDED',
  );
}

function cross(node: Node, left: readonly Term[], right: readonly Term[]): Term[] {
  const found = new Map<string, Term>();
  for (const a of left) {
    for (const b of right) {
      const term = product([a, b]);
      found.set(term.join(), term);
    }
    if (found.size > LIMITS.terms) break;
  }
  return checkCount(node, [...found.values()]);
}

function power(node: Binary, base: Term[]): Term[] {
  const { right } = node;
  if (right.kind !== 'number' || !Number.isInteger(right.value) || right.value < 1) {
    throw errorAt(
      right,
      'Terms can be crossed only to a whole power. For arithmetic write I(x^2).',
    );
  }
  let terms = base;
  for (let i = 1; i < Math.min(right.value, base.length); i++) terms = cross(node, base, terms);
  return terms;
}

const isOffset = (node: Node): node is Call => node.kind === 'call' && node.name === 'offset';

/** Multiplies out a parsed formula. `columns` are the names that `.` may stand for. */
export function expandTerms(formula: Node, columns?: Iterable<string>): Terms {
  if (!('operator' in formula) || formula.operator !== '~') {
    throw errorAt(formula, 'A formula needs a ~, as in "y ~ x".');
  }
  const [response, right] =
    formula.kind === 'binary' ? [formula.left, formula.right] : [undefined, formula.operand];
  if (response && 'operator' in response && response.operator === '~')
    throw errorAt(formula, 'A formula has only one ~.');
  const taken = response ? namesIn(response) : [];
  const expansion = new Expansion(columns && [...columns].filter((name) => !taken.includes(name)));
  const responseTerms = response ? [expansion.variable(response)] : [];
  const all = without(expansion.expand(right, true), responseTerms);
  const { variables, intercept } = expansion;
  const terms = all
    .filter((term) => !term.some((i) => isOffset(variables[i])))
    .sort((a, b) => a.length - b.length);
  return { response, intercept, variables, terms, offsets: variables.filter(isOffset) };
}
