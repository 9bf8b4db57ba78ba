import { decodeText } from '../bytes/decode-text.js';
import { invalidFile } from '../file-errors.js';
import { checkLimit } from '../limits.js';
import type { Settings } from '../read-options.js';
import { expandAltrep } from './expand-altrep.js';
import { type Atom, byTag, type RObject, TYPE } from './r-object.js';
import { NA_INTEGER, RStream } from './r-stream.js';
import { skipBytecode } from './skip-bytecode.js';

const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;
const IS_LATIN1 = 1 << 14;
const IS_UTF8_OR_ASCII = (1 << 15) | (1 << 18);

const LINKED: number[] = [TYPE.pairlist, TYPE.closure, TYPE.promise, TYPE.call, TYPE.dots];
const SINGLETONS: number[] = [
  TYPE.nil,
  TYPE.baseEnvironment,
  TYPE.emptyEnvironment,
  TYPE.globalEnvironment,
  TYPE.baseNamespace,
  TYPE.missingArgument,
  TYPE.unbound,
];
const NAMED_ELSEWHERE: number[] = [TYPE.persistent, TYPE.package, TYPE.namespace];

/** Reads versions 2 and 3 of R's serialization. Code in it is passed over, never run. */
export function unserialize(bytes: Uint8Array, settings: Settings): RObject {
  return new Reader(new RStream(bytes), settings).item(0);
}

class Reader {
  private readonly references: RObject[] = [];
  private readonly utf8 = new TextDecoder();
  private readonly nativeEncoding: string | undefined;
  private cells = 0;
  private objects = 0;

  constructor(
    private readonly stream: RStream,
    private readonly settings: Settings,
  ) {
    const version = stream.integer();
    if (version !== 2 && version !== 3) {
      throw invalidFile(
        `The file is in version ${version} of R's format. Save it with version = 3.`,
      );
    }
    // The versions of R that wrote the file, and that can read it.
    stream.integer();
    stream.integer();
    const native = version === 3 ? this.utf8.decode(stream.characters(stream.integer())) : '';
    this.nativeEncoding = settings.encoding ?? /^(CP125\d|ISO-?8859-\d+)$/i.exec(native)?.[0];
  }

  item(depth: number, flags = this.stream.integer()): RObject {
    checkLimit('levels of nesting', depth);
    checkLimit('R objects', ++this.objects);
    const type = flags & 0xff;
    const next = () => this.item(depth + 1);
    if (SINGLETONS.includes(type)) return { type };
    if (LINKED.includes(type)) return this.pairlist(depth, flags);
    if (NAMED_ELSEWHERE.includes(type)) {
      this.stream.integer();
      this.repeat(() => this.string());
      return this.remember({ type });
    }
    switch (type) {
      case TYPE.reference: {
        const index = flags >>> 8 || this.stream.integer();
        if (!(index - 1 in this.references)) throw new RangeError('A reference to nothing.');
        return this.references[index - 1];
      }
      case TYPE.symbol:
        return this.remember({ type, values: [this.string()] });
      case TYPE.environment: {
        const environment = this.remember({ type });
        this.stream.integer();
        // Its parent, frame, hash table and attributes.
        for (let part = 0; part < 4; part++) next();
        return environment;
      }
      case TYPE.altrep: {
        const vector = expandAltrep(next(), next(), (length) => this.reserve(length));
        return { ...vector, attributes: byTag(next()) };
      }
    }
    const content = this.content(type, depth + 1);
    return { type, ...content, attributes: flags & HAS_ATTRIBUTES ? byTag(next()) : undefined };
  }

  private content(type: number, depth: number): Pick<RObject, 'values' | 'items'> {
    const { stream } = this;
    const unless = (value: number, missing: number): Atom =>
      Object.is(value, missing) ? null : value;
    switch (type) {
      case TYPE.logical:
      case TYPE.integer:
        return { values: this.repeat(() => unless(stream.integer(), NA_INTEGER)) };
      case TYPE.double:
        return { values: this.repeat(() => unless(stream.double(), NaN)) };
      case TYPE.string:
        return { values: this.repeat(() => this.string()) };
      case TYPE.list:
      case TYPE.expression:
        return { items: this.repeat(() => this.item(depth)) };
      case TYPE.complex:
        this.repeat(() => stream.double() + stream.double());
        return {};
      case TYPE.raw:
        stream.skipRaw(this.length());
        return {};
      case TYPE.special:
      case TYPE.builtin:
        stream.characters(stream.integer());
        return {};
      case TYPE.bytecode:
        skipBytecode(stream, (level) => this.item(level), depth);
        return {};
      case TYPE.pointer:
        this.remember({ type });
        this.item(depth);
        this.item(depth);
        return {};
      case TYPE.weakReference:
        this.remember({ type });
        return {};
      case TYPE.s4:
        return {};
      default:
        throw new SyntaxError(`An object has the unknown type ${type}.`);
    }
  }

  /** Follows the links in a loop, since a long pairlist is not a deep one. */
  private pairlist(depth: number, first: number): RObject {
    const [items, tags]: [RObject[], string[]] = [[], []];
    let flags = first;
    for (; LINKED.includes(flags & 0xff); flags = this.stream.integer()) {
      if (flags & HAS_ATTRIBUTES) this.item(depth + 1);
      tags.push(flags & HAS_TAG ? String(this.item(depth + 1).values?.[0]) : '');
      items.push(this.item(depth + 1));
    }
    const last = this.item(depth + 1, flags);
    if (last.type !== TYPE.nil) items.push(last);
    return { type: first & 0xff, items, tags };
  }

  private string(): string | null {
    const flags = this.stream.integer();
    if ((flags & 0xff) !== TYPE.characters) throw new SyntaxError('A string has another type.');
    const length = this.stream.integer();
    if (length === -1) return null;
    const bytes = this.stream.characters(length);
    if (flags & IS_UTF8_OR_ASCII) return this.utf8.decode(bytes);
    const encoding = flags & IS_LATIN1 ? 'windows-1252' : this.nativeEncoding;
    return decodeText(bytes, { ...this.settings, encoding });
  }

  private length(): number {
    const { stream } = this;
    const short = stream.integer();
    return stream.expect(
      short === -1 ? stream.integer() * 2 ** 32 + (stream.integer() >>> 0) : short,
    );
  }

  private repeat<T>(read: () => T): T[] {
    const length = this.length();
    this.reserve(length);
    return Array.from({ length }, read);
  }

  private reserve(length: number): void {
    checkLimit('cells', (this.cells += length));
  }

  private remember(object: RObject): RObject {
    this.references.push(object);
    return object;
  }
}
