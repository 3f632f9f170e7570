import { inspectBai2, looksLikeBai2 } from '@fisc/bai2';
import { decryptFromBank, FileStore } from '@fisc/file-exchange';
import type { RecordsQuery } from '@fisc/http';
import { looksLikeNacha, viewRecords } from '@fisc/nacha';
import { messageOf } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { decodeSample, decodeText, isBinary, maskDigits } from '@fisc/text';
import { Injectable } from '@nestjs/common';
import { ConfirmationFormat } from '../../ach';
import { type BankFile, type FileKind, unreadable } from '../../bank';
import { ExceptionFiles } from '../../positive-pay';
import type { ShownRecords } from './bank-files.schemas';
import { withNamedFields } from './statement-records';

const LONGEST_LINE_SHOWN = 1000;

/** Opens a stored bank file, and tells what it is by its content alone. */
@Injectable()
export class FileContents {
  constructor(
    private readonly store: FileStore,
    private readonly confirmations: ConfirmationFormat,
    private readonly exceptionFiles: ExceptionFiles,
    private readonly settings: Settings,
  ) {}

  async open({ contentId }: BankFile): Promise<Buffer> {
    return this.decrypt(await this.store.read(contentId));
  }

  decrypt(bytes: Buffer): Promise<Buffer> {
    return decryptFromBank(this.settings.bank, bytes, this.settings.limits.uploadBytes).catch((error: unknown) => {
      throw unreadable([messageOf(error)]);
    });
  }

  kindOf(bytes: Buffer): FileKind | null {
    const sample = decodeSample(bytes);
    if (looksLikeNacha(sample)) return 'returns';
    if (looksLikeBai2(sample)) return 'statement';
    if (this.confirmations.recognises(bytes)) return 'confirmation';
    return this.exceptionFiles.recognises(bytes) ? 'exceptions' : null;
  }

  /** A page of records, masked. The cursor is the number of the first line wanted. */
  async records(file: BankFile, { cursor, limit }: RecordsQuery): Promise<ShownRecords> {
    const records = this.recordsFrom(await this.open(file), Math.max(cursor, 1), limit + 1);
    const next = records[limit];
    return { data: records.slice(0, limit), nextCursor: next ? String(next.line) : null };
  }

  private recordsFrom(bytes: Buffer, fromLine: number, limit: number): ShownRecords['data'] {
    const sample = decodeSample(bytes);
    if (looksLikeNacha(sample)) return viewRecords(bytes, { lenient: true, fromLine, limit }).records;
    if (looksLikeBai2(sample)) {
      const { records = [] } = inspectBai2(bytes, { lenient: true, records: true });
      return records
        .filter(({ line }) => line >= fromLine)
        .slice(0, limit)
        .map(withNamedFields);
    }
    if (isBinary(bytes)) return [];
    const lines = decodeText(bytes)
      .trimEnd()
      .split(/\r\n?|\n/);
    return lines.slice(fromLine - 1, fromLine - 1 + limit).map((text, i) => ({
      line: fromLine + i,
      type: 'Line',
      fields: [{ name: 'text', value: maskDigits(text).slice(0, LONGEST_LINE_SHOWN) }],
    }));
  }
}
