import { writeFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import {
  findLayout,
  type Layout,
  LayoutError,
  loadLayout,
  loadLayoutFile,
  loadLayouts,
  readFixedWidth,
  recogniseLayout,
  UnwritableRecords,
  writeFixedWidth,
  type WriteOptions,
} from '@fisc/fixed-width';
import { decodeSample, describeProblem, type FileProblem, quote } from '@fisc/text';
import { CommandFailure, EXIT } from '../../exit';
import { Input, TooLargeError } from '../inspect/input';
import { fromJson, toJson } from './json';
import { type LayoutChoice, refuse, type Source, warn } from './source';
import { fromTable, toCsv } from './table';

type Form = 'json' | 'csv' | 'fixed';

export interface ConvertOptions extends Pick<WriteOptions, 'encoding' | 'lineEnd'> {
  to?: Form;
  from?: Form;
  output?: string;
  layout?: string;
  layouts?: string;
  lenient?: boolean;
}

const MAX_BYTES = 100_000_000;

function readInput(path: string): Buffer {
  const input = new Input(path);
  try {
    return input.whole(MAX_BYTES);
  } catch (error) {
    if (error instanceof TooLargeError) throw refuse([`The file is larger than ${MAX_BYTES / 1e6} MB. Split it.`]);
    throw error;
  } finally {
    input.close();
  }
}

/** The chosen layout alone, or all that a file could be in. */
function candidateLayouts({ layout, layouts }: ConvertOptions): Layout[] {
  try {
    if (!layout) return loadLayouts(layouts);
    return [/\.json$/i.test(layout) ? loadLayoutFile(layout) : loadLayout(layout, layouts)];
  } catch (error) {
    throw error instanceof LayoutError ? new CommandFailure(error.message, EXIT.usage) : error;
  }
}

function layoutChoice(candidates: Layout[], options: ConvertOptions): LayoutChoice {
  return (named) => {
    const layout = options.layout ? candidates[0] : findLayout(candidates, named ?? '');
    if (layout) return layout;
    const cause = named ? `The layout ${quote(named)} is not known` : 'The file does not show its layout';
    throw refuse([
      `${cause}. Name it with --layout: ${candidates.map(({ name }) => name).join(', ')}, or a .json file.`,
    ]);
  };
}

const formNamedBy = (path = '') => (['json', 'csv'] as const).find((form) => path.toLowerCase().endsWith(`.${form}`));

function formOf(sample: string, recognised: Layout | undefined): Form {
  if (/^\s*(\{\s*["}]|\[\s*[{\]])/.test(sample)) return 'json';
  return !recognised && /^PK|[,;|\t]/.test(sample) ? 'csv' : 'fixed';
}

function toFixed({ layout, records, placeOf }: Source, { encoding, lineEnd }: WriteOptions): Buffer {
  if (records.length === 0) throw refuse(['The file has no records.']);
  try {
    return writeFixedWidth(layout, records, { encoding, lineEnd });
  } catch (error) {
    if (!(error instanceof UnwritableRecords)) throw error;
    const describe = ({ line, field, code, message }: FileProblem) => {
      const advice = code.startsWith('control_') ? ' Leave it empty to have it computed.' : '';
      return `${placeOf(line)}${field ? `, ${field}` : ''}: ${message}${advice}`;
    };
    throw refuse(error.problems.map(describe));
  }
}

function fromFixed(bytes: Buffer, layout: Layout, { lenient }: ConvertOptions) {
  const { valid, records, problems } = readFixedWidth(bytes, layout, { lenient });
  const described = (wanted: string) => problems.filter(({ severity }) => severity === wanted).map(describeProblem);
  warn(described('warning'));
  if (!valid) throw refuse(described('error'));
  return { layout, records, placeOf: (number: number) => `line ${records[number - 1]?.line}` };
}

function convertBytes(bytes: Buffer, options: ConvertOptions): Buffer | string {
  const candidates = candidateLayouts(options);
  const chooseLayout = layoutChoice(candidates, options);
  const sample = decodeSample(bytes);
  if (sample.trim() === '') throw refuse(['The file is empty.']);
  const recognised = recogniseLayout(sample, candidates);
  const from = options.from ?? formOf(sample, recognised);

  const to = options.to ?? formNamedBy(options.output) ?? (from === 'fixed' ? 'json' : 'fixed');
  const render = to === 'json' ? toJson : toCsv;

  if (from === 'fixed') {
    const source = fromFixed(bytes, chooseLayout(recognised?.name), options);
    return to === 'fixed' ? toFixed(source, options) : render(source.layout, source.records);
  }
  const source = (from === 'json' ? fromJson : fromTable)(bytes, chooseLayout);
  const fixed = toFixed(source, options);
  // Passing through the fixed form checks the values and fills in the totals.
  return to === 'fixed' ? fixed : render(source.layout, readFixedWidth(fixed, source.layout).records);
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const from = options.from ?? formNamedBy(path);
  const converted = convertBytes(readInput(path), { ...options, from });
  try {
    // The result may hold account and social security numbers.
    if (options.output) await writeFile(options.output, converted, { mode: 0o600 });
    else await pipeline(Readable.from(converted), process.stdout);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'EPIPE') throw new CommandFailure(`Cannot write the result: ${message}`, EXIT.usage);
  }
}
