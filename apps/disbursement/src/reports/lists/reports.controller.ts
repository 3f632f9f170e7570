import type { Actor } from '@fisc/access';
import { CurrentActor, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { AGENCY_READERS, STATE_READERS } from '../../roles';
import { BankReports } from './bank-reports';
import { PaymentReports } from './payment-reports';
import {
  achPayeesReport,
  agencyQuery,
  type AgencyQuery,
  paymentNumbersReport,
  periodQuery,
  type PeriodQuery,
  returnsReport,
  transmittalReport,
  warrantQuery,
  type WarrantQuery,
  warrantsReport,
} from './reports.schemas';

const BY_AGENCY = { roles: AGENCY_READERS, query: agencyQuery, report: true } as const;

@Controller('v1/disbursement-reports')
export class DisbursementReportsController {
  constructor(
    private readonly payments: PaymentReports,
    private readonly bank: BankReports,
  ) {}

  @Reads('payment-numbers', {
    ...BY_AGENCY,
    summary: 'Every ACH payment and warrant, by number (DAFR3641)',
    roles: ['bfc', 'auditor'],
    returns: paymentNumbersReport,
  })
  paymentNumbers(@CurrentActor() actor: Actor, @Query() query: AgencyQuery) {
    return this.payments.paymentNumbers(actor, query);
  }

  @Reads('ach-payees', {
    ...BY_AGENCY,
    summary: "Each agency's ACH payments, line by line (DAFR3691)",
    returns: achPayeesReport,
  })
  achPayees(@CurrentActor() actor: Actor, @Query() query: AgencyQuery) {
    return this.payments.achPayees(actor, query);
  }

  @Reads('transmittal', {
    summary: 'The count and total of ACH payments, to sign for the Treasurer (DAFR805A)',
    roles: STATE_READERS,
    query: periodQuery,
    report: true,
    returns: transmittalReport,
  })
  transmittal(@Query() query: PeriodQuery) {
    return this.bank.transmittal(query);
  }

  @Reads('returns-and-corrections', {
    ...BY_AGENCY,
    summary: 'What the banks sent back, and what they asked to change',
    roles: [...AGENCY_READERS, 'banking'],
    returns: returnsReport,
  })
  returnsAndCorrections(@CurrentActor() actor: Actor, @Query() query: AgencyQuery) {
    return this.bank.returnsAndCorrections(actor, query);
  }

  @Reads('warrant-status', {
    ...BY_AGENCY,
    summary: 'Warrants that are outstanding, paid, cancelled, stopped or expired',
    query: warrantQuery,
    returns: warrantsReport,
  })
  warrants(@CurrentActor() actor: Actor, @Query() query: WarrantQuery) {
    return this.payments.warrants(actor, query);
  }
}
