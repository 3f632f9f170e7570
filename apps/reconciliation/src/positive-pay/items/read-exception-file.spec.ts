import { loadSettings } from '@fisc/settings';
import { isExceptionFile, readExceptionFile, reasonMeant } from './read-exception-file';

const usual = loadSettings({}).positivePay;
const HEADER = 'warrant_number,amount,presented_on,reason';
const file = (...lines) => Buffer.from(lines.join('\r\n'));

it("reads a bank's own headings and reasons from settings", () => {
  const words = loadSettings({
    FISC_POSITIVE_PAY_EXCEPTION_COLUMNS: 'warrantNumber=Item ID; amount=Amt; presentedOn=Post Dt; reason=Cd',
    FISC_POSITIVE_PAY_EXCEPTION_REASONS: 'not_issued=PNI;voided=STP',
  }).positivePay;
  const bytes = file('Account,Item ID,Amt,Post Dt,Cd', '1,0004711,"$2,100.00",1/4/2027,stp');
  expect([isExceptionFile(bytes, usual), isExceptionFile(bytes, words)]).toEqual([false, true]);
  expect(readExceptionFile(bytes, words)).toEqual([
    { warrantNumber: '0004711', amountCents: 210_000, presentedOn: '2027-01-04', payeeName: null, bankReason: 'stp' },
  ]);
  expect(reasonMeant('stp', words)).toBe('voided');
});

it.each([
  ['Paid Not Issued', 'not_issued'],
  ['AMOUNT MISMATCH', 'amount_mismatch'],
  ['Stop payment', 'voided'],
  ['Stale dated', 'stale'],
  ['Future dated', 'other'],
])('takes "%s" for %s', (word, reason) => {
  expect(reasonMeant(word, usual)).toBe(reason);
});

it.each([
  ['file_name,trace_number,status,reason,settlement_date', false],
  ['01,BANK,STATE,270105,0500,1,,,2/', false],
  ['', false],
  [HEADER, true],
  [`${HEADER}\nx,y,z,`, true],
])('recognises %j: %s', (text, isOne) => {
  expect(isExceptionFile(file(text), usual)).toBe(isOne);
});

it.each([
  [[HEADER, '1,1.00,2027-01-04,stale', 'A7,1.00,2027-01-04,stale'], /row 3, column "warrant_number"/],
  [[HEADER, '1,-1.00,2027-01-04,stale'], /row 2, amount/],
  [['warrant_number,reason', '1,stale'], /column "amount": The header lacks/],
  [[`${HEADER},decision`, '1,1.00,2027-01-04,stale,PAY'], /holds a decision/],
])('refuses %j as a whole', (lines, fault) => {
  expect(() => readExceptionFile(file(...lines), usual)).toThrow(fault);
});

it.each([
  ['FISC_POSITIVE_PAY_EXCEPTION_COLUMNS', 'number=Item'],
  ['FISC_POSITIVE_PAY_EXCEPTION_REASONS', 'voided'],
  ['FISC_POSITIVE_PAY_PAYEE_PATTERN', 'PAYEE .+'],
  ['FISC_POSITIVE_PAY_PAYEE_PATTERN', '('],
])('refuses %s=%s', (name, value) => {
  expect(() => loadSettings({ [name]: value })).toThrow(name);
});
