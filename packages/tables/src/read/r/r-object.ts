/** The codes of R's serialization, from `Rinternals.h` and `serialize.c`. */
export const TYPE = {
  symbol: 1,
  pairlist: 2,
  closure: 3,
  environment: 4,
  promise: 5,
  call: 6,
  special: 7,
  builtin: 8,
  characters: 9,
  logical: 10,
  integer: 13,
  double: 14,
  complex: 15,
  string: 16,
  dots: 17,
  list: 19,
  expression: 20,
  bytecode: 21,
  pointer: 22,
  weakReference: 23,
  raw: 24,
  s4: 25,
  altrep: 238,
  pairlistWithAttributes: 239,
  callWithAttributes: 240,
  baseEnvironment: 241,
  emptyEnvironment: 242,
  repeatReference: 243,
  repeatDefinition: 244,
  persistent: 247,
  package: 248,
  namespace: 249,
  baseNamespace: 250,
  missingArgument: 251,
  unbound: 252,
  globalEnvironment: 253,
  nil: 254,
  reference: 255,
} as const;

export type Atom = number | string | null;

/** An R value. Whatever cannot be data, such as a function, keeps only its type. */
export interface RObject {
  readonly type: number;
  /** The elements of an atomic vector, with null for NA, or a symbol's name. */
  readonly values?: readonly Atom[];
  /** The elements of a list or pairlist. */
  readonly items?: readonly RObject[];
  /** The names in a pairlist. */
  readonly tags?: readonly string[];
  readonly attributes?: ReadonlyMap<string, RObject>;
}

/** The elements of an attribute, or none. */
export function attribute(object: RObject | undefined, name: string): readonly Atom[] {
  return object?.attributes?.get(name)?.values ?? [];
}

export function byTag({ tags = [], items = [] }: RObject): Map<string, RObject> {
  return new Map(tags.map((tag, i) => [tag, items[i]]));
}
