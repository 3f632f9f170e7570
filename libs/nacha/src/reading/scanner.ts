import { type FileProblem, hasErrors, StreamDecoder } from '@fisc/text';
import type { NachaSummary } from '../totals';
import { FileWalker } from './file-walker';
import { ProblemList } from './problem-list';
import type { RawListener } from './raw';
import { RecordSplitter } from './record-splitter';

export interface ReadOptions {
  /** Makes missing header and control records warnings, as banks' return files need. */
  lenient?: boolean;
}

export interface NachaReport {
  valid: boolean;
  /** Computed from the entries, never taken from a control record. */
  summary: NachaSummary;
  problems: FileProblem[];
}

/** Text is decoded in pieces of this size, which the young generation of the heap collects cheaply. */
const PIECE_BYTES = 64 * 1024;

/** Takes a file's bytes in pieces of any size, checks them, and tells a listener. Its memory does not grow with them. */
export class NachaScanner {
  private readonly decoder = new StreamDecoder();
  private readonly problems = new ProblemList();
  private readonly walker: FileWalker;
  private readonly splitter: RecordSplitter;

  constructor({ lenient = false }: ReadOptions = {}, listener: RawListener = {}) {
    const walker = (this.walker = new FileWalker(this.problems, listener, lenient));
    this.splitter = new RecordSplitter(this.problems, (record, line, plain) => walker.take(record, line, plain));
  }

  /** True once more bytes cannot change the verdict. */
  get stopped(): boolean {
    return this.problems.stopped;
  }

  write(bytes: Uint8Array): this {
    for (let at = 0; at < bytes.length && !this.stopped; at += PIECE_BYTES) {
      this.splitter.write(this.decoder.write(bytes.subarray(at, at + PIECE_BYTES)));
    }
    return this;
  }

  end(): NachaReport {
    this.splitter.write(this.decoder.end(), true);
    this.walker.end();
    const problems = this.problems.list();
    return { valid: !hasErrors(problems), summary: this.walker.totals.summary(), problems };
  }
}

export const validateNacha = (bytes: Uint8Array, options?: ReadOptions): NachaReport =>
  new NachaScanner(options).write(bytes).end();

const FILE_HEADER_SHAPE = /^\s*(101[ \d]\d{9}|1.{28,40}094101)/;
const BODY_RECORD_SHAPE = /^(52\d\d.{46}[A-Z]{3}.{26}\d{15}|6[2-5]\d{10}.{17}\d{10}.{39}[01])/m;

/** Whether the decoded start of a file is NACHA, even a fragment or a damaged one. */
export const looksLikeNacha = (sample: string): boolean =>
  FILE_HEADER_SHAPE.test(sample) || BODY_RECORD_SHAPE.test(sample);
