import { CHANGE_CODES, isRefusedCorrection } from '../codes/change-codes';
import { RETURN_CODES, returnKindOf } from '../codes/return-codes';
import { correctedPartsOf, type CorrectedValues, isValidCorrectedPart } from '../corrected-data';
import { bankIdOf } from '../routing-number';
import { shortDate } from './header-values';
import { type CorrectionInput, NachaWriteError, type ReturnInput } from './inputs';

export function returnValues(input: ReturnInput, traceNumber: string) {
  if (!RETURN_CODES.has(input.code) || returnKindOf(input.code) !== 'return') {
    throw new NachaWriteError(
      'reason code',
      `"${input.code}" is not a reason for which a receiving bank returns an entry.`,
    );
  }
  return {
    ...answerValues(input, traceNumber),
    dateOfDeath: input.dateOfDeath && shortDate('date of death', input.dateOfDeath),
    information: input.information,
  };
}

export function correctionValues(input: CorrectionInput, traceNumber: string) {
  const { code, corrected } = input;
  if (!CHANGE_CODES.has(code) || isRefusedCorrection(code)) {
    throw new NachaWriteError('reason code', `"${code}" is not the code of a notification of change.`);
  }
  return {
    ...answerValues(input, traceNumber),
    correctedData: typeof corrected === 'string' ? corrected : layOut(code, corrected),
  };
}

function answerValues(input: ReturnInput | CorrectionInput, traceNumber: string) {
  const { code, originalTraceNumber, originalReceivingBank } = input;
  if (!/^\d{15}$/.test(originalTraceNumber))
    throw new NachaWriteError('original trace number', 'It must be 15 digits.');
  if (!/^\d{8,9}$/.test(originalReceivingBank)) {
    throw new NachaWriteError('original receiving bank', 'It must be a routing number, or its first eight digits.');
  }
  return { reasonCode: code, originalTraceNumber, originalReceivingBank: bankIdOf(originalReceivingBank), traceNumber };
}

function layOut(code: string, values: CorrectedValues): string {
  let data = '';
  for (const [part, [start, end]] of correctedPartsOf(code)) {
    const width = end - start + 1;
    const value = (part === 'name' ? values.name?.slice(0, width) : values[part]) ?? '';
    if (!isValidCorrectedPart(part, value) || value.length > width) {
      throw new NachaWriteError('corrected data', `${code} needs a valid ${part} of up to ${width} characters.`);
    }
    data = data.padEnd(start - 1) + value;
  }
  return data;
}
