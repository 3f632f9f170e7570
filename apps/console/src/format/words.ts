/** Fields whose name in the API is not the staff's word for them. */
const LABELS: Record<string, string> = {
  q: 'Search',
  at: 'Time',
  achStatus: 'ACH status',
  accountNumber: 'Account number',
  amountCents: 'Amount',
  approvableOn: 'Approvable',
  chargeId: 'Charge ID',
  correlationId: 'Request',
  createdAt: 'Created',
  createdBy: 'Entered by',
  decideBy: 'Decide by',
  disbursementId: 'Payment',
  disbursements: 'Payments',
  displayName: 'Full name',
  documentCount: 'Documents',
  documentNumber: 'Document number',
  lineNumber: 'Line',
  payeeName: 'Payee',
  recordCount: 'Records',
  sizeBytes: 'Size in bytes',
  subOrganization: 'Sub-organization',
  subRevenue: 'Sub-revenue',
  transferId: 'Transfer',
  caseId: 'Case ID',
  feeChargeId: 'Fee charge ID',
  fixedCents: 'Fixed amount',
  isStale: 'Stale',
  isFinal: 'Final',
  isWarrant: 'Warrant',
  maskedAccount: 'Account',
  subjectId: 'About',
  itemCount: 'Items',
  fileId: 'File',
  runId: 'Payroll run',
  lineIds: 'Bank lines',
  lastFileOn: 'Last file',
  paymentsPath: 'Behind it',
  ranOn: 'Date',
  on: 'In effect on',
};

/** Values likewise. */
const VALUES: Record<string, string> = {
  amex: 'American Express',
  echeck: 'E-check',
  hold: 'On hold',
  spi: 'SPI',
};

const CAPITALS = /\b(ach|api|bai2|bfc|cc|ccd|csv|ctx|eoc|fips|id|nacha|noc|pdt|ppd|saas|sec|sftp|sha256|ssn|url)\b/g;

function sentence(name: string): string {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_.-]+/g, ' ')
    .toLowerCase()
    .replace(CAPITALS, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** `bankAmountCents` is "Bank amount", and `decidedAt` is "Decided". */
export function labelOf(path: string): string {
  const name = path.slice(path.lastIndexOf('.') + 1);
  const short = name.replace(/(?<=[a-z])(Cents|Id|At)$|(?<=ed|s)On$/, '').replace(/Ids$/, 's');
  return LABELS[name] ?? sentence(short);
}

/** `amount_mismatch` is "Amount mismatch". Codes in capitals stay as they are. */
export const wordFor = (value: string): string =>
  VALUES[value] ?? (/^[a-z][a-z\d_.-]*$/.test(value) ? sentence(value) : value);

export const counted = (
  count: number,
  one: string,
  many = `${one.replace(/(?<![aeiou])y$/, 'ie').replace(/ch$/, 'che')}s`,
): string => `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

/** The API's descriptions mark field names and values with backticks. */
export const plainWords = (text: string): string =>
  text.replace(/`([^`]+)`/g, (_, code: string) => `“${/^[a-z]+[A-Z]\w*$/.test(code) ? labelOf(code) : wordFor(code)}”`);

/** `lines[2].amountCents: …` is "Amount, line 3: …". */
export const withFieldNamed = (message: string): string =>
  message.replace(/^[a-z][\w.[\]]*(?=: )/, (path) => {
    const index = /\[(\d+)\]/.exec(path)?.[1];
    return labelOf(path.replace(/\[\d+\]/g, '')) + (index ? `, line ${Number(index) + 1}` : '');
  });

export type Tone = 'good' | 'waiting' | 'bad' | 'moving' | 'quiet';

const TONES: Record<Exclude<Tone, 'quiet'>, string> = {
  good: 'accepted active allocated applied approved balanced cleared completed confirmed create delivered done explained final loaded matched paid passed processed read settled transferred',
  waiting:
    'awaiting awaiting_approval change draft entered held hold open pending requested suspended unallocated unmatched waiting warning',
  bad: 'critical disputed error failed overdue parked refused rejected returned set_aside stale unknown unreadable',
  moving: 'expected issued posted queued ready released reversing running sending sent',
};

export const toneOf = (status: string): Tone =>
  (Object.entries(TONES).find(([, statuses]) => statuses.split(' ').includes(status))?.[0] as Tone | undefined) ??
  'quiet';
