import { sql } from '@fisc/database';
import { type Effect, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { BankFile } from './bank-file.entity';

const BANK_FILES = tableOf(BankFile);

const uploadApproval = secondPerson({
  table: BANK_FILES,
  noun: 'upload',
  madeBy: sql`uploaded_by`,
  request: {
    subjectType: 'bank_file',
    waits: sql`status = 'awaiting_approval'`,
    // During an upgrade, a process of release 0.1.0 can still take an upload without noting its time.
    askedAt: sql`coalesce(uploaded_at, received_at)`,
    seen: sql`content_id, uploaded_by, extract(epoch FROM uploaded_at)`,
    description: sql`'Upload of the bank file ' || name`,
    decline: 'dismiss',
  },
});

/** The one alert that a file can have open for each cause. */
const alertOn = (code: 'bank_file_awaits_approval' | 'bank_file_set_aside', { id }: BankFile) => ({
  code,
  subjectType: 'bank_file',
  subjectId: id,
});

const askForApproval: Effect<BankFile> = (tx, moved) => {
  for (const { row } of moved) {
    const message = `${tx.actor.name} uploaded ${row.name}. A second person must check with the bank that it is theirs, and approve it.`;
    tx.alert({ ...alertOn('bank_file_awaits_approval', row), severity: 'warning', message });
  }
};

const tellCause: Effect<BankFile> = (tx, moved) => {
  for (const { row } of moved) {
    const message = `The bank file ${row.name} was set aside, and nothing in it was applied. ${row.cause}`;
    tx.alert({ ...alertOn('bank_file_set_aside', row), severity: 'critical', message });
  }
};

const endWait: Effect<BankFile> = (tx, moved) => {
  for (const { row, was } of moved)
    tx.clearAlert(alertOn(was === 'set_aside' ? 'bank_file_set_aside' : 'bank_file_awaits_approval', row));
};

/** A file keeps its cause while it is tried again, and so does its alert. */
const endSetAside: Effect<BankFile> = (tx, moved) => {
  for (const { old } of moved) if (old.cause) tx.clearAlert(alertOn('bank_file_set_aside', old));
};

export const uploaded = ({ actor, now }: Tx) =>
  ({ source: 'upload', uploadedBy: actor.name, uploadedAt: now, approvedBy: null, cause: null }) as const;

export const bankFiles = lifeCycle({
  title: 'Files from the bank',
  noun: 'bank file',
  subjectType: 'bank_file',
  table: BANK_FILES,
  states: {
    awaiting_approval:
      'It was uploaded. A forged correction would redirect money, so a second person checks with the bank first.',
    stored: 'It is about to be read.',
    applied: 'All of it took effect.',
    set_aside: 'None of it took effect, and its cause names the place. Other files go on.',
    dismissed: 'It was given up.',
  },
  starts: {
    collect: { means: "It is taken from the bank's server.", by: 'bank', to: 'stored', audit: 'receive' },
    upload: {
      means: 'BFC uploads it.',
      by: 'staff',
      to: 'awaiting_approval',
      audit: 'receive',
      effects: [askForApproval],
    },
    uploadAlone: {
      means: 'BFC uploads it at a site where uploads need no approval.',
      by: 'staff',
      to: 'stored',
      audit: 'receive',
    },
  },
  moves: {
    approve: {
      means: 'The bank has said that the file is its own.',
      by: uploadApproval,
      from: ['awaiting_approval'],
      to: 'stored',
      sets: ({ actor }) => ({ approvedBy: actor.name }),
      effects: [endWait],
    },
    collect: {
      means: "The bank's own copy of an uploaded file comes, and needs no approval.",
      by: 'bank',
      from: ['awaiting_approval', 'dismissed'],
      to: 'stored',
      otherwise: 'skip',
      sets: () => ({ source: 'sftp' as const, cause: null }),
      effects: [endWait],
    },
    upload: {
      means: 'BFC uploads a dismissed file again.',
      by: 'staff',
      from: ['dismissed'],
      to: 'awaiting_approval',
      otherwise: 'skip',
      sets: uploaded,
      effects: [askForApproval],
    },
    uploadAlone: {
      means: 'BFC uploads a dismissed file again, at a site where uploads need no approval.',
      by: 'staff',
      from: ['dismissed'],
      to: 'stored',
      otherwise: 'skip',
      sets: uploaded,
      audit: 'upload',
    },
    apply: {
      means: 'The whole file is acted on, in one transaction.',
      by: 'system',
      from: ['stored'],
      to: 'applied',
      sets: ({ now }) => ({ appliedAt: now, cause: null }),
      effects: [endSetAside],
    },
    setAside: {
      means: 'The file cannot be read, or a part of it cannot be applied.',
      by: 'system',
      from: ['stored'],
      to: 'set_aside',
      effects: [tellCause],
    },
    retry: {
      means: 'It is read again, as after a setting was mended.',
      by: 'staff',
      from: ['set_aside'],
      to: 'stored',
    },
    dismiss: {
      means: 'BFC gives the file up.',
      by: 'staff',
      from: ['awaiting_approval', 'set_aside'],
      to: 'dismissed',
      effects: [endWait],
    },
  },
});
