import { UndulaError } from '@undula/linalg-core';
import { expect } from 'vitest';

/** |actual − expected| ≤ absolute + relative × |expected|, for numbers or nested arrays of them. */
export function expectClose(actual, expected, { relative = 1e-10, absolute = 0 } = {}, at = '') {
  if (typeof expected !== 'number') {
    expect(actual.length, `length${at}`).toBe(expected.length);
    for (let i = 0; i < expected.length; i++) {
      expectClose(actual[i], expected[i], { relative, absolute }, `${at}[${i}]`);
    }
  } else if (!Number.isFinite(expected)) {
    expect(actual, `value${at}`).toBe(expected);
  } else {
    const message = `value${at} is ${actual}, not ${expected}`;
    const allowed = absolute + relative * Math.abs(expected);
    expect(Math.abs(actual - expected), message).toBeLessThanOrEqual(allowed);
  }
}

/** Runs `action`, which must throw our own error with this code and a matching message and remedy. */
export function expectError(action, code, message) {
  let error;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(UndulaError);
  expect(String(error).replace('UndulaError: ', '')).toMatch(message);
  expect(error.code).toBe(code);
  return error;
}
