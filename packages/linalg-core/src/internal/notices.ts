// Making and wording notices. For the sibling packages: not public API.
export * from '../notices/make-notice.js';
export * from '../notices/phrase.js';
export * from '../notices/wording.js';
