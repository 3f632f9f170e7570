import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CommandFailure, EXIT } from '../../exit';

export interface AddressOptions {
  url?: string;
  key?: string;
  data: string;
}

function readSandbox(folder: string): { url?: string; keys?: Record<string, string> } {
  try {
    return (JSON.parse(readFileSync(join(folder, 'sandbox.json'), 'utf8')) as object | null) ?? {};
  } catch {
    return {};
  }
}

/** Where to call, and as whom. A sandbox's key goes to no address but the sandbox's own. */
export function addressOf(options: AddressOptions, user: string): { url: string; key: string } {
  const sandbox = readSandbox(options.data);
  const url = (options.url || sandbox.url)?.replace(/\/+$/, '');
  const key = options.key || (url === sandbox.url ? sandbox.keys?.[user] : undefined);
  const wrongUse = (message: string) => new CommandFailure(message, EXIT.usage);
  if (!url) throw wrongUse(`No sandbox runs in ${options.data}. Give Fisc's address with --url or FISC_URL.`);
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw wrongUse('--url: give an address such as https://fisc.example.');
  if (!key || !/^[!-~]+$/.test(key)) throw wrongUse(`Give an API key of the role ${user} with FISC_KEY or --key.`);
  return { url, key };
}
