import { createWriteStream } from 'node:fs';
import { readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type Remote, type RemoteFile, unlessMissing } from './remote';

/** A local or mounted folder. */
export class FolderRemote implements Remote {
  constructor(private readonly root: string) {}

  async list(folder: string): Promise<RemoteFile[]> {
    const files: RemoteFile[] = [];
    for (const name of await readdir(join(this.root, folder))) {
      const found = await stat(join(this.root, folder, name)).catch(unlessMissing);
      if (found?.isFile()) files.push({ name, size: found.size, modifiedAt: found.mtimeMs });
    }
    return files;
  }

  async sizeOf(path: string): Promise<number | undefined> {
    return (await stat(join(this.root, path)).catch(unlessMissing))?.size;
  }

  read(path: string): Promise<Buffer> {
    return readFile(join(this.root, path));
  }

  write(path: string, content: Readable): Promise<void> {
    return pipeline(content, createWriteStream(join(this.root, path), { flush: true }));
  }

  rename(from: string, to: string): Promise<void> {
    return rename(join(this.root, from), join(this.root, to));
  }

  remove(path: string): Promise<void> {
    return rm(join(this.root, path));
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
