import type { NodeHost } from './node-host.js';

/** A folder of small files. */
export class Folder {
  constructor(
    private readonly host: NodeHost,
    private readonly path: string,
  ) {}

  /** The platform's place for a user's caches, if the user has one. */
  static userCache(host: NodeHost): string | undefined {
    const { env, platform } = host;
    const { join } = host.getBuiltinModule('node:path');
    const inHome = env.HOME && join(env.HOME, platform === 'darwin' ? 'Library/Caches' : '.cache');
    const root = env.XDG_CACHE_HOME || (platform === 'win32' ? env.LOCALAPPDATA : inHome);
    return root ? join(root, 'undula') : undefined;
  }

  pathOf(name: string): string {
    return this.host.getBuiltinModule('node:path').join(this.path, name);
  }

  /** The file's bytes, or nothing if it is absent, unreadable or too large. */
  async read(name: string, maxBytes: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const fs = this.host.getBuiltinModule('node:fs/promises');
    try {
      const status = await fs.stat(this.pathOf(name));
      if (!status.isFile() || status.size > maxBytes) return undefined;
      return await fs.readFile(this.pathOf(name));
    } catch {
      return undefined;
    }
  }

  /** Writes under another name and renames, so that no reader ever sees part of a file. */
  async write(name: string, bytes: Uint8Array): Promise<void> {
    const fs = this.host.getBuiltinModule('node:fs/promises');
    const draft = this.pathOf(`${name}.${crypto.randomUUID()}.tmp`);
    await fs.mkdir(this.path, { recursive: true });
    try {
      await fs.writeFile(draft, bytes, { flag: 'wx', flush: true });
      await fs.rename(draft, this.pathOf(name));
    } finally {
      await fs.rm(draft, { force: true });
    }
  }
}
