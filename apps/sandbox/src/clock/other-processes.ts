import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import type { MoneyService } from '@fisc/contracts';
import { readJson, writeJson } from '@fisc/json-file';
import { type Participant, stepSchema } from './stepper';

interface Entry {
  url: string;
  services: MoneyService[];
}

/** The processes of a sandbox that is spread over several. Each leaves its address in the shared folder. */
export class OtherProcesses {
  private readonly folder: string;

  constructor(
    dataFolder: string,
    private readonly adminKey: string,
  ) {
    this.folder = join(dataFolder, 'processes');
  }

  /** Answers the function that takes the entry away again. */
  join({ url, services }: Entry): () => void {
    // A process that listens on every address is reached by its machine's name.
    const entry = { url: url.replace(/\/\/(0\.0\.0\.0|\[::\]):/, `//${hostname()}:`), services };
    mkdirSync(this.folder, { recursive: true });
    const file = join(this.folder, `${entry.url.replace(/\W+/g, '-')}.json`);
    writeJson(file, entry);
    return () => rmSync(file, { force: true });
  }

  /** Tells each of them the time, and gives those that answered. A killed one leaves its entry behind. */
  async reach(): Promise<(Participant & Entry)[]> {
    mkdirSync(this.folder, { recursive: true });
    const files = readdirSync(this.folder).filter((name) => name.endsWith('.json'));
    const all = files
      .flatMap((name) => readJson<Entry>(join(this.folder, name)) ?? [])
      .map((entry) => this.participant(entry));
    const answers = await Promise.allSettled(all.map((participant) => participant.readClock()));
    return all.filter((_, i) => answers[i]?.status === 'fulfilled');
  }

  private participant(entry: Entry): Participant & Entry {
    const post = async (action: string) => {
      const response = await fetch(`${entry.url}/v1/sandbox/${action}`, {
        method: 'POST',
        headers: { authorization: `Bearer ${this.adminKey}` },
      });
      const body = await response.json();
      if (!response.ok) throw new Error(`${entry.url} answered ${response.status}`);
      return body;
    };
    return {
      ...entry,
      readClock: () => post('read-clock'),
      step: async (withPolls) => stepSchema.parse(await post(`step?withPolls=${withPolls}`)),
    };
  }
}
