import { parseHTML } from 'linkedom';

/** The page's own document where a test has set one up, and else a light stand-in. */
export function createDocument(): Document {
  return typeof document === 'undefined' ? parseHTML('<html></html>').document : document;
}
