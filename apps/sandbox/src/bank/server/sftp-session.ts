import * as fs from 'node:fs';
import { join, posix } from 'node:path';
import { type Attributes, type FileEntry, type SFTPWrapper, utils } from 'ssh2';

const { STATUS_CODE, flagsToString } = utils.sftp;
const NAMES_PER_ANSWER = 200;
const MOST_READ_BYTES = 1 << 17;

type Opened = { descriptor: number } | { unlisted: FileEntry[] };

function attributesOf({ mode, uid, gid, size, atimeMs, mtimeMs }: fs.Stats): Attributes {
  return { mode, uid, gid, size, atime: Math.floor(atimeMs / 1000), mtime: Math.floor(mtimeMs / 1000) };
}

function entriesOf(folder: string): FileEntry[] {
  return fs.readdirSync(folder).flatMap((filename) => {
    const stats = fs.statSync(join(folder, filename), { throwIfNoEntry: false });
    if (!stats) return [];
    // Clients read a file's type from the line that `ls -l` would print.
    const rights = stats.isDirectory() ? 'drwxr-xr-x' : '-rw-r--r--';
    const longname = `${rights} 1 bank bank ${stats.size} ${stats.mtime.toUTCString().slice(5, 16)} ${filename}`;
    return { filename, longname, attrs: attributesOf(stats) };
  });
}

/** Serves one client's SFTP requests from a folder, which the client sees as `/`. It cannot make links. */
export class SftpSession {
  private readonly opened = new Map<string, Opened>();
  private lastHandle = 0;

  constructor(
    private readonly sftp: SFTPWrapper,
    private readonly root: string,
  ) {}

  serve(): void {
    const { sftp } = this;
    sftp.on('REALPATH', (id, path) => {
      const filename = posix.resolve('/', path);
      sftp.name(id, [{ filename, longname: filename, attrs: {} as Attributes }]);
    });
    for (const request of ['STAT', 'LSTAT'] as const) {
      sftp.on(request, (id: number, path: string) =>
        this.answer(id, () => sftp.attrs(id, attributesOf(fs.statSync(this.local(path))))),
      );
    }
    sftp.on('FSTAT', (id, handle) =>
      this.answer(id, () => sftp.attrs(id, attributesOf(fs.fstatSync(this.descriptorOf(handle))))),
    );
    sftp.on('OPENDIR', (id, path) => this.open(id, () => ({ unlisted: entriesOf(this.local(path)) })));
    sftp.on('READDIR', (id, handle) => this.answer(id, () => this.list(id, handle)));
    sftp.on('OPEN', (id, path, flags) =>
      this.open(id, () => ({ descriptor: fs.openSync(this.local(path), flagsToString(flags) ?? 'r') })),
    );
    sftp.on('READ', (id, handle, offset, length) => this.answer(id, () => this.read(id, handle, offset, length)));
    sftp.on('WRITE', (id, handle, offset, data) =>
      this.confirm(id, () => fs.writeSync(this.descriptorOf(handle), data, 0, data.length, offset)),
    );
    sftp.on('CLOSE', (id, handle) => this.confirm(id, () => this.close(handle.toString())));
    sftp.on('RENAME', (id, from, to) => this.confirm(id, () => this.rename(this.local(from), this.local(to))));
    sftp.on('REMOVE', (id, path) => this.confirm(id, () => fs.unlinkSync(this.local(path))));
    // Clients set a mode on what they upload. The bank keeps its own.
    for (const request of ['SETSTAT', 'FSETSTAT'] as const) {
      sftp.on(request, (id: number) => sftp.status(id, STATUS_CODE.OK));
    }
    sftp.on('end', () => sftp.end());
    sftp.on('error', () => sftp.end());
  }

  closeAll(): void {
    for (const handle of this.opened.keys()) this.close(handle);
  }

  /** Resolving against `/` first takes away every `..` that would lead out of the root. */
  private local(path: string): string {
    return join(this.root, posix.resolve('/', path.replaceAll('\\', '/')));
  }

  private open(id: number, open: () => Opened): void {
    this.answer(id, () => {
      const handle = String((this.lastHandle += 1));
      this.opened.set(handle, open());
      this.sftp.handle(id, Buffer.from(handle));
    });
  }

  private close(handle: string): void {
    const opened = this.opened.get(handle);
    this.opened.delete(handle);
    if (opened && 'descriptor' in opened) fs.closeSync(opened.descriptor);
  }

  private descriptorOf(handle: Buffer): number {
    const opened = this.opened.get(handle.toString());
    if (opened && 'descriptor' in opened) return opened.descriptor;
    throw new Error('No such file is open.');
  }

  private list(id: number, handle: Buffer): void {
    const opened = this.opened.get(handle.toString());
    const names = opened && 'unlisted' in opened ? opened.unlisted.splice(0, NAMES_PER_ANSWER) : [];
    if (names.length > 0) this.sftp.name(id, names);
    else this.sftp.status(id, STATUS_CODE.EOF);
  }

  private read(id: number, handle: Buffer, offset: number, length: number): void {
    const buffer = Buffer.alloc(Math.min(length, MOST_READ_BYTES));
    const count = fs.readSync(this.descriptorOf(handle), buffer, 0, buffer.length, offset);
    if (count > 0) this.sftp.data(id, buffer.subarray(0, count));
    else this.sftp.status(id, STATUS_CODE.EOF);
  }

  /** In version 3 of the protocol, a rename never replaces a file. */
  private rename(from: string, to: string): void {
    if (fs.existsSync(to)) throw new Error('The name is taken.');
    fs.renameSync(from, to);
  }

  private confirm(id: number, work: () => unknown): void {
    this.answer(id, () => {
      work();
      this.sftp.status(id, STATUS_CODE.OK);
    });
  }

  private answer(id: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      this.sftp.status(id, isMissing ? STATUS_CODE.NO_SUCH_FILE : STATUS_CODE.FAILURE);
    }
  }
}
