import { FILE_HEADER } from '../layouts/file-records';
import type { NachaBatchHeader, NachaEntry, NachaHeader } from './model';
import { parseBatchHeader, parseEntry, parseFileHeader } from './parse';
import type { RawListener } from './raw';
import { type NachaReport, NachaScanner, type ReadOptions } from './scanner';

export interface NachaBatch extends NachaBatchHeader {
  entries: NachaEntry[];
}

export interface NachaFile extends NachaReport {
  header: NachaHeader | undefined;
  batches: NachaBatch[];
}

export type NachaContent =
  | { type: 'header'; header: NachaHeader }
  | { type: 'batch'; batch: NachaBatchHeader }
  | { type: 'entry'; batch: NachaBatchHeader; entry: NachaEntry };

export type NachaEvent = NachaContent | { type: 'end'; report: NachaReport };

function contentListener(hear: (content: NachaContent) => void): RawListener {
  let batch: NachaBatchHeader;
  return {
    record({ record, layout }) {
      if (layout === FILE_HEADER) hear({ type: 'header', header: parseFileHeader(record) });
    },
    batch(raw) {
      batch = parseBatchHeader(raw);
      hear({ type: 'batch', batch });
    },
    entry: (raw, rawBatch) => hear({ type: 'entry', batch, entry: parseEntry(raw, rawBatch) }),
  };
}

/** Reads and checks a whole file. It never throws: act on the content only if `valid`. */
export function readNacha(bytes: Uint8Array, options?: ReadOptions): NachaFile {
  let header: NachaHeader | undefined;
  const batches: NachaBatch[] = [];
  const listener = contentListener((content) => {
    if (content.type === 'header') header ??= content.header;
    else if (content.type === 'batch') batches.push({ ...content.batch, entries: [] });
    else batches.at(-1)?.entries.push(content.entry);
  });
  const report = new NachaScanner(options, listener).write(bytes).end();
  return { ...report, header, batches };
}

/** Reads a file of any size in little memory. The verdict comes last, so commit nothing before the `end` event. */
export async function* streamNacha(
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options?: ReadOptions,
): AsyncGenerator<NachaEvent> {
  const heard: NachaContent[] = [];
  const scanner = new NachaScanner(
    options,
    contentListener((content) => heard.push(content)),
  );
  for await (const bytes of source) {
    scanner.write(bytes);
    yield* heard.splice(0);
    if (scanner.stopped) break;
  }
  const report = scanner.end();
  yield* heard;
  yield { type: 'end', report };
}
