import { UndulaError } from '@undula/linalg-core';
import { LIMITS } from '../limits.js';
import { asDate } from './conversions.js';
import {
  badValue,
  compareText,
  logicals,
  numbers,
  toNumbers,
  toText,
  type Vector,
  zip,
} from './vector.js';

type Operator = (left: Vector, right: Vector) => Vector;

export function arithmetic(compute: (a: number, b: number) => number): Operator {
  return (left, right) => numbers(zip(toNumbers(left), toNumbers(right), compute));
}

/** A date plus or minus days is a date; the difference of two dates is days. */
function shifting(compute: (a: number, b: number) => number): Operator {
  return (left, right) => {
    const [a, b] = alike(left, right);
    const type = (a.type === 'date') === (b.type === 'date') ? 'number' : 'date';
    return { type, values: zip(toNumbers(a), toNumbers(b), compute) };
  };
}

/** Text beside a date is read as a date. */
function alike(left: Vector, right: Vector): [Vector, Vector] {
  const types = [left.type, right.type];
  return types.includes('date') && types.includes('text')
    ? [asDate(left), asDate(right)]
    : [left, right];
}

/** `holds` gets a number with the sign of left − right. */
function comparison(holds: (order: number) => boolean): Operator {
  return (left, right) => {
    const [a, b] = alike(left, right);
    const orders =
      a.type === 'text' || b.type === 'text'
        ? zip(toText(a), toText(b), (x, y) => (x === null || y === null ? NaN : compareText(x, y)))
        : zip(a.values, b.values, (x, y) => (x === y ? 0 : x - y));
    return logicals(orders.map((order) => (Number.isNaN(order) ? NaN : Number(holds(order)))));
  };
}

/** Three-valued logic: one `deciding` operand settles the result, even beside a missing one. */
function connective(deciding: boolean): Operator {
  const decides = (x: number) => !Number.isNaN(x) && (x !== 0) === deciding;
  const combine = (a: number, b: number) => {
    if (decides(a) || decides(b)) return Number(deciding);
    return Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(!deciding);
  };
  return (left, right) => logicals(zip(toNumbers(left), toNumbers(right), combine));
}

function membership(left: Vector, right: Vector): Vector {
  const [values, set] = alike(left, right).map(toText);
  const members = new Set(set);
  return logicals(values.map((value) => Number(members.has(value))));
}

export function checkLength(length: number): number {
  if (length <= LIMITS.sequence) return length;
  throw new UndulaError('LIMIT_EXCEEDED', `A sequence may have at most ${LIMITS.sequence} values.`);
}

function sequence(left: Vector, right: Vector): Vector {
  const ends = [left, right].map(toNumbers);
  if (ends.some((end) => end.length !== 1 || !Number.isFinite(end[0]))) {
    throw badValue('Each end of a sequence must be one number. To multiply, write *.');
  }
  const [[from], [to]] = ends;
  const length = checkLength(Math.floor(Math.abs(to - from) + 1e-10) + 1);
  return numbers(Array.from({ length }, (_, i) => from + Math.sign(to - from) * i));
}

export const OPERATORS = new Map<string, Operator>([
  ['+', shifting((a, b) => a + b)],
  ['-', shifting((a, b) => a - b)],
  ['*', arithmetic((a, b) => a * b)],
  ['/', arithmetic((a, b) => a / b)],
  ['^', arithmetic((a, b) => (a === 1 ? 1 : a ** b))],
  ['%%', arithmetic((a, b) => a - Math.floor(a / b) * b)],
  ['%/%', arithmetic((a, b) => Math.floor(a / b))],
  ['<', comparison((order) => order < 0)],
  ['<=', comparison((order) => order <= 0)],
  ['>', comparison((order) => order > 0)],
  ['>=', comparison((order) => order >= 0)],
  ['==', comparison((order) => order === 0)],
  ['!=', comparison((order) => order !== 0)],
  ['&', connective(false)],
  ['&&', connective(false)],
  ['|', connective(true)],
  ['||', connective(true)],
  ['%in%', membership],
  [':', sequence],
]);

export const PREFIX_OPERATORS = new Map<string, (operand: Vector) => Vector>([
  ['+', (operand) => numbers(toNumbers(operand))],
  ['-', (operand) => numbers(toNumbers(operand).map((x) => 0 - x))],
  [
    '!',
    (operand) => logicals(toNumbers(operand).map((x) => (Number.isNaN(x) ? x : Number(x === 0)))),
  ],
]);
