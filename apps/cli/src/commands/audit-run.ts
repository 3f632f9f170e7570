import { MONEY_SERVICES } from '@fisc/contracts';
import { readJson, writeJson } from '@fisc/json-file';
import { type AuditVerdict, verifyAudit } from '@fisc/service';
import { Vault } from '@fisc/vault';
import { z } from 'zod';
import type { DataFlags } from '../data-command';
import { CommandFailure, EXIT } from '../exit';
import { findExistingPlace, Installation } from '../installation';
import { print, progress, table } from '../output';

export interface AuditFlags extends DataFlags {
  anchor?: string;
}

const anchorsSchema = z.record(z.string(), z.object({ number: z.int32(), signature: z.string() }));

function readAnchors(file: string): z.output<typeof anchorsSchema> {
  try {
    return anchorsSchema.parse(readJson(file) ?? {});
  } catch {
    throw new CommandFailure(`${file} is not a file that --anchor wrote. Name that file, or a new one.`, EXIT.usage);
  }
}

export async function verify(flags: AuditFlags): Promise<void> {
  const anchors = flags.anchor ? readAnchors(flags.anchor) : {};
  const services: AuditVerdict[] = [];
  await Installation.use(await findExistingPlace(flags), MONEY_SERVICES, async ({ host }) => {
    for (const { name, database } of host.runtimes) {
      progress(`Reading the audit log of ${name}`);
      services.push(await verifyAudit(database, host.app.get(Vault), anchors[name]));
    }
  });

  const faults = services.flatMap(({ service, faults }) => faults.map(({ message }) => `${service}: ${message}`));
  const intact = faults.length === 0;
  const rows = services.map((each) => [each.service, each.entries, each.unsealedEntries, each.newestSeal.number]);
  const counts = table([['SERVICE', 'ENTRIES', 'NOT YET SEALED', 'SEALS'], ...rows]);
  print(flags, { intact, services }, ...counts, '', ...faults, `The audit log is ${intact ? 'intact' : 'NOT intact'}.`);
  if (!intact) process.exitCode = EXIT.failed;
  if (intact && flags.anchor) {
    writeJson(flags.anchor, Object.fromEntries(services.map(({ service, newestSeal }) => [service, newestSeal])));
  }
}
