import type { Layout, ReadRecord } from '@fisc/fixed-width';
import { decodeText } from '@fisc/text';
import { z } from 'zod';
import { type LayoutChoice, refuse, type Source } from './source';

const value = z.union([z.string(), z.number(), z.null()], 'must be text, a number or null');
const record = z.strictObject({ line: z.number().optional(), type: z.string(), fields: z.record(z.string(), value) });
const document = z.strictObject({ layout: z.string().optional(), records: z.array(record) });

/** One record a line, so that the file is easy to search and compare. */
export function toJson({ name }: Layout, records: ReadRecord[]): string {
  const lines = records.map(({ type, fields }) => `    ${JSON.stringify({ type, fields })}`);
  return `{\n  "layout": ${JSON.stringify(name)},\n  "records": [\n${lines.join(',\n')}\n  ]\n}\n`;
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch (error) {
    throw refuse([`The file is not JSON: ${(error as Error).message}`]);
  }
}

export function fromJson(bytes: Buffer, chooseLayout: LayoutChoice): Source {
  const json = parseJson(bytes);
  const { data, error } = document.safeParse(Array.isArray(json) ? { records: json } : json);
  if (error) throw refuse(error.issues.map(({ path, message }) => `${z.core.toDotPath(path) || 'file'}: ${message}`));
  return { layout: chooseLayout(data.layout), records: data.records, placeOf: (number) => `record ${number}` };
}
