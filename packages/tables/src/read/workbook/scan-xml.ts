import { checkLimit } from '../limits.js';

export interface XmlHandlers {
  /** `attribute` looks one up by its name. Names have no namespace prefix. */
  readonly open?: (name: string, attribute: (name: string) => string | undefined) => void;
  readonly text?: (text: string) => void;
  readonly close?: (name: string) => void;
}

const TOKEN =
  /<(\/?)(?:[\w.-]+:)?([\w.-]+)(?![\w.:-])((?:[^<>"']|"[^<"]*"|'[^<']*')*)>|([^<]+)|<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<[?!][^<>]*>/y;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const patterns = new Map<string, RegExp>();

/** Walks a workbook's XML. It builds no tree, and expands no entity that the file defines. */
export function scanXml(bytes: Uint8Array, { open, text, close }: XmlHandlers): void {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const xml = new TextDecoder(encoding).decode(bytes);
  const token = new RegExp(TOKEN);
  const path: string[] = [];
  while (token.lastIndex < xml.length) {
    const match: (string | undefined)[] | null = token.exec(xml);
    if (!match) throw new SyntaxError('A tag is not closed.');
    const [, closing, name, rest = '', characters, literal] = match;
    if (name === undefined) {
      text?.(literal ?? decodeEntities(characters ?? ''));
      continue;
    }
    if (!closing) {
      checkLimit('levels of nesting', path.push(name));
      open?.(name, (key) => findAttribute(rest, key));
    }
    if (closing || rest.endsWith('/')) {
      if (path.pop() !== name) throw new SyntaxError('A tag closes another.');
      close?.(name);
    }
  }
  if (path.length > 0) throw new SyntaxError('The XML ends within an element.');
}

function findAttribute(tag: string, name: string): string | undefined {
  let pattern = patterns.get(name);
  if (!pattern)
    patterns.set(name, (pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(["'])(.*?)\\1`, 's')));
  const value = pattern.exec(tag)?.[2];
  return value && decodeEntities(value);
}

function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g,
    (_, code: string | undefined, name: string) =>
      code === undefined ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
