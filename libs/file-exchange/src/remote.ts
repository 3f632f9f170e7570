import type { Readable } from 'node:stream';

export interface RemoteFile {
  name: string;
  size: number;
  modifiedAt: number;
}

/** An outsider's folders. Paths are relative to its address. */
export interface Remote {
  /** Files only. */
  list(folder: string): Promise<RemoteFile[]>;
  /** Undefined only when the server says that there is no such file. Any other trouble throws. */
  sizeOf(path: string): Promise<number | undefined>;
  read(path: string): Promise<Buffer>;
  /** Resolves once the file is closed. */
  write(path: string, content: Readable): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  close(): Promise<void>;
}

export function unlessMissing(error: unknown): undefined {
  // ssh2-sftp-client gives either the protocol's number or Node's name.
  if ([2, 'ENOENT'].includes((error as { code: number | string }).code)) return undefined;
  throw error;
}
