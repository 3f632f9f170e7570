import { type Layout, loadLayoutFile, readFixedWidth } from '@fisc/fixed-width';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { isConfirmationTable, readConfirmationRecords, readConfirmationTable, type Reading } from './read-confirmation';

function loadConfirmationLayout(path: string): Layout {
  const layout = loadLayoutFile(path);
  const has = (name: string) => layout.records.some(({ fields }) => fields.some((field) => field.name === name));
  if (has('status') && (has('fileName') || has('traceNumber'))) return layout;
  throw new Error(`FISC_CONFIRMATION_LAYOUT: ${path} needs a field named status, and fileName or traceNumber.`);
}

/** The forms in which this site's bank confirms: a table, or the fixed-width layout that is set. */
@Injectable()
export class ConfirmationFormat {
  private readonly layout: Layout | undefined;

  constructor(private readonly settings: Settings) {
    const path = settings.reconciliation.confirmationLayout;
    this.layout = path ? loadConfirmationLayout(path) : undefined;
  }

  recognises(bytes: Uint8Array): boolean {
    if (isConfirmationTable(bytes, this.settings.reconciliation)) return true;
    if (!this.layout) return false;
    // A file that starts well is a confirmation, so that a fault further down is reported with its place.
    const { records, problems } = readFixedWidth(bytes, this.layout);
    const [first] = records;
    return first !== undefined && !problems.some(({ severity, line }) => severity === 'error' && line <= first.line);
  }

  read(bytes: Uint8Array): Reading {
    const words = this.settings.reconciliation;
    return this.layout && !isConfirmationTable(bytes, words)
      ? readConfirmationRecords(bytes, this.layout, words)
      : readConfirmationTable(bytes, words);
  }
}
