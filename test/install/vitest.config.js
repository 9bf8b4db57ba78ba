import base from '../../vitest.config.js';

export default {
  ...base,
  test: {
    ...base.test,
    include: ['test/install/*.check.ts'],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
};
