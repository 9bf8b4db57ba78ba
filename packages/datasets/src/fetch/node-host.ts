interface Modules {
  'node:fs/promises': {
    stat(path: string): Promise<{ size: number; isFile(): boolean }>;
    readFile(path: string): Promise<Uint8Array<ArrayBuffer>>;
    writeFile(
      path: string,
      data: Uint8Array,
      options: { flag: string; flush: boolean },
    ): Promise<void>;
    mkdir(path: string, options: { recursive: boolean }): Promise<unknown>;
    rename(from: string, to: string): Promise<void>;
    rm(path: string, options: { force: boolean }): Promise<void>;
  };
  'node:path': { join: (...parts: string[]) => string };
}

/** The part of Node's `process` that is used. Its modules come through it, so no bundler sees them. */
export interface NodeHost {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly platform: string;
  getBuiltinModule<Name extends keyof Modules>(name: Name): Modules[Name];
}

/** Node's `process`, or nothing in a browser. */
export function nodeHost(): NodeHost | undefined {
  const { process } = globalThis as { process?: Partial<NodeHost> };
  return process?.getBuiltinModule ? (process as NodeHost) : undefined;
}
