import { valueOfDigits } from './layouts/layout';

/** From the last of the eight digits to the first. */
const WEIGHTS = [7, 3, 1, 7, 3, 1, 7, 3];

/** `| 0` keeps the arithmetic in integers, which matters once for every entry. */
function checkDigitOf(bankId: number): number {
  let sum = 0;
  for (let at = 0, rest = bankId | 0; rest > 0; at++, rest = (rest / 10) | 0) sum += (WEIGHTS[at] ?? 0) * (rest % 10);
  return (10 - (sum % 10)) % 10;
}

/** The ninth digit of a routing number, from its first eight. */
export const routingCheckDigit = (routingNumber: string): number => checkDigitOf(Number(bankIdOf(routingNumber)));

/** Nine zeros pass the check digit, but name no bank. */
export const isRoutingValue = (value: number): boolean => value > 0 && checkDigitOf(value / 10) === (value | 0) % 10;

/** Nine digits whose check digit holds. */
export const isRoutingNumber = (text: string): boolean => isRoutingValue(valueOfDigits(text, 9));

/** The eight digits that name a bank in batch headers, trace numbers and entry hashes. */
export const bankIdOf = (routingNumber: string): string => routingNumber.slice(0, 8);

export const TRACES_PER_BANK = 10_000_000;
export const MAX_TRACE_SEQUENCE = TRACES_PER_BANK - 1;

/** The sending bank's eight digits, then a sequence number of seven. */
export function traceNumber(sendingRoutingNumber: string, sequence: number): string {
  if (!Number.isInteger(sequence) || sequence < 0 || sequence > MAX_TRACE_SEQUENCE) {
    throw new RangeError(`${sequence} does not fit the seven digits of a trace number's sequence`);
  }
  return bankIdOf(sendingRoutingNumber) + String(sequence).padStart(7, '0');
}
