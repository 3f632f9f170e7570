import { CurrentTx, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { ClaimImport } from './claim-import';
import { importFundBalances } from './fund-balance-import';
import {
  importResult,
  type PayeeImportQuery,
  payeeImportQuery,
  type TotalledImportQuery,
  totalledImportQuery,
  totalledImportResult,
} from './imports.schemas';
import { PayeeImport } from './payee-import';

const TOTALLED = { upload: true, query: totalledImportQuery, returns: totalledImportResult } as const;

@Controller('v1')
export class ImportsController {
  constructor(
    private readonly payees: PayeeImport,
    private readonly claims: ClaimImport,
  ) {}

  @Writes('payees/import', {
    summary: 'Enter the payees of a CSV or .xlsx file: all of them or none',
    roles: ['banking'],
    upload: true,
    query: payeeImportQuery,
    returns: importResult,
  })
  importPayees(@CurrentTx() tx: Tx, @Query() query: PayeeImportQuery, @Body() bytes: Buffer) {
    return this.payees.run(tx, query, bytes);
  }

  @Writes('claims/import', {
    ...TOTALLED,
    summary: 'Enter the claims of a CSV or .xlsx file: all of them or none',
    roles: ['agency', 'bfc'],
  })
  importClaims(@CurrentTx() tx: Tx, @Query() query: TotalledImportQuery, @Body() bytes: Buffer) {
    return this.claims.run(tx, query, bytes);
  }

  @Writes('fund-balances/import', {
    ...TOTALLED,
    summary: 'Load the fund balances of a CSV or .xlsx file: all of them or none',
    roles: ['bfc'],
  })
  importFundBalances(@CurrentTx() tx: Tx, @Query() query: TotalledImportQuery, @Body() bytes: Buffer) {
    return importFundBalances(tx, query, bytes);
  }
}
