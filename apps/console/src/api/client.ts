import { isRow, type Row, rowsOf, textOf } from './row';

export type Query = Record<string, string | undefined>;

export interface Page<Item = Row> {
  data: Item[];
  nextCursor: string | null;
}

/** A refusal by a business rule has no list of errors, but starts with its field. */
const NAMES_A_FIELD = /^([a-z][\w.[\]]*): (.+)$/s;

/** An RFC 9457 problem. Status 0 means that no answer came. */
export class Refusal extends Error {
  /** By the API's name for the field, such as `lines[2].amountCents`. */
  readonly fieldErrors: Record<string, string>;

  constructor(
    readonly status: number,
    readonly problem: Row,
  ) {
    super(textOf(problem.detail) || `Fisc answered with status ${status}. Try again shortly.`);
    const [, field, message] = NAMES_A_FIELD.exec(this.message) ?? [];
    const errors = field ? [{ field, message }, ...rowsOf(problem.errors)] : rowsOf(problem.errors);
    this.fieldErrors = Object.fromEntries(errors.map((e) => [textOf(e.field), textOf(e.message)]));
  }

  /** Nothing was changed, as opposed to nobody knowing. */
  get isFinal(): boolean {
    return this.status >= 400 && this.status < 500;
  }
}

const noAnswer = () => new Refusal(0, { detail: 'Fisc did not answer. Check the connection and try again.' });

let csrfToken = '';
export const setCsrfToken = (token: string | null): void => void (csrfToken = token ?? '');

/** `randomUUID` exists only under https and on loopback. */
export const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

export function withQuery(address: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return pairs.length > 0 ? `${address}?${new URLSearchParams(pairs)}` : address;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function accepted(status: number, text: string): string {
  if (status < 300) return text;
  const problem = parsed(text);
  throw new Refusal(status, isRow(problem) ? problem : {});
}

async function send(address: string, request: RequestInit): Promise<string> {
  const [status, text] = await fetch(address, request)
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(noAnswer()));
  return accepted(status, text);
}

export const getText = (address: string, query?: Query): Promise<string> =>
  send(withQuery(address, query), { headers: { accept: 'application/json' } });

export const get = async <Answer = Row>(address: string, query?: Query): Promise<Answer> =>
  JSON.parse(await getText(address, query)) as Answer;

const writeHeaders = (key: string, type: string) => ({
  'content-type': type,
  'idempotency-key': key,
  'x-csrf-token': csrfToken,
});

export async function post<Answer = Row>(address: string, body: Row, key: string): Promise<Answer> {
  const headers = writeHeaders(key, 'application/json');
  return JSON.parse(await send(address, { method: 'POST', headers, body: JSON.stringify(body) })) as Answer;
}

/** Through XMLHttpRequest, since fetch cannot tell how much has been sent. */
export async function upload(address: string, file: File, key: string, onProgress: (share: number) => void) {
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.open('POST', address);
    for (const [name, value] of Object.entries(writeHeaders(key, 'application/octet-stream')))
      request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 1);
    request.onload = resolve;
    request.onerror = () => reject(noAnswer());
    request.send(file);
  });
  return JSON.parse(accepted(request.status, request.responseText)) as Row;
}
