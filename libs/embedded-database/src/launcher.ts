import { type ChildProcess, execFileSync, spawn, spawnSync, type StdioOptions } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { postgresFolder, restoreLinks } from './binaries';

const NOBODY = 65534;
const AS_NOBODY = ['--user', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`];

/** Starts PostgreSQL's programs on one data folder. They refuse to run as root, so root has them run as nobody. */
export class Launcher {
  /** The data folder, by the name under which the programs can reach it. */
  private readonly dataPath: string;
  private binaries = postgresFolder();
  private isCopy = false;
  private prefix: string[] = [];
  private user: { uid: number; gid: number } | undefined;

  constructor(private readonly folder: string) {
    this.dataPath = folder;
    if (!restoreLinks(this.binaries)) this.useCopy();
    if (process.getuid?.() !== 0) return;
    if (spawnSync('unshare', [...AS_NOBODY, 'true']).status === 0) {
      // In a user namespace the programs see themselves as nobody, and still reach root's private folders.
      this.prefix = ['unshare', ...AS_NOBODY];
      this.giveDataTo(0);
      return;
    }
    // The real nobody gets a copy of the programs, and reaches the data through the folder that it starts in.
    if (!this.isCopy) this.useCopy();
    this.user = { uid: NOBODY, gid: NOBODY };
    this.giveDataTo(NOBODY);
    if (process.platform === 'linux') this.dataPath = '/proc/self/cwd';
  }

  spawn(program: 'initdb' | 'postgres', args: string[], stdio: StdioOptions): ChildProcess {
    const [command, ...rest] = [...this.prefix, join(this.binaries, 'bin', program), '-D', this.dataPath, ...args];
    // Its own process group keeps Ctrl-C from stopping the database before the services have finished with it.
    return spawn(command as string, rest, {
      cwd: this.folder,
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
      stdio,
      detached: true,
      ...this.user,
    });
  }

  cleanUp(): void {
    if (this.isCopy) rmSync(this.binaries, { recursive: true, force: true });
  }

  private useCopy(): void {
    const copy = mkdtempSync('/tmp/fisc-postgres-');
    cpSync(this.binaries, copy, { recursive: true, verbatimSymlinks: true });
    execFileSync('chmod', ['-R', 'a+rX,u+w', copy]);
    restoreLinks(copy);
    this.binaries = copy;
    this.isCopy = true;
  }

  private giveDataTo(id: number): void {
    if (statSync(this.folder).uid !== id) execFileSync('chown', ['-R', `${id}:${id}`, this.folder]);
    chmodSync(this.folder, 0o700);
  }
}
