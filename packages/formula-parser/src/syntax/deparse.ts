import { isPlainName } from './tokenize.js';
import type { Node } from './tree.js';

const UNSPACED = ['/', '^', ':', '%%', '%/%'];

/** A number as R writes it: 15 digits at most, in the shorter of the two notations. */
export function numberText(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'Inf');
  const rounded = Number(value.toPrecision(15));
  const scientific = rounded.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return String(rounded).length <= scientific.length && !String(rounded).includes('e')
    ? String(rounded)
    : scientific;
}

export function quoteName(name: string): string {
  return isPlainName(name) ? name : `\`${name.replace(/[`\\]/g, '\\$&')}\``;
}

/** The expression as R prints it, which is how a model matrix names its columns. */
export function deparse(node: Node): string {
  switch (node.kind) {
    case 'number':
      return numberText(node.value);
    case 'string':
      return JSON.stringify(node.value);
    case 'keyword':
      return node.name;
    case 'name':
      return quoteName(node.name);
    case 'group':
      return `(${deparse(node.inner)})`;
    case 'unary':
      return node.operator + deparse(node.operand);
    case 'binary': {
      const gap = UNSPACED.includes(node.operator) ? '' : ' ';
      return [deparse(node.left), node.operator, deparse(node.right)].join(gap);
    }
    case 'call': {
      const args = node.args.map(
        ({ name, value }) => (name ? `${quoteName(name)} = ` : '') + deparse(value),
      );
      return `${quoteName(node.name)}(${args.join(', ')})`;
    }
  }
}
