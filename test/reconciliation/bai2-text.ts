/** BAI2 as the specification prints it, written without the product's own writer or its stand-in bank. */

export const ACCOUNT = '1000000001';

/** Types from 100 to 399 are credits. */
export const signedCents = ({ code, amountCents }) => (code < '400' ? amountCents : -amountCents);
export const netOf = (lines) => lines.reduce((sum, line) => sum + signedCents(line), 0);

const shortDate = (day) => day.slice(2).replaceAll('-', '');
let lastFileId = 0;

function accountRecords({ account = ACCOUNT, openingCents, lines = [], closingCents = openingCents + netOf(lines) }) {
  const hasBalances = openingCents !== undefined;
  const total = lines.reduce((sum, line) => sum + line.amountCents, hasBalances ? openingCents + closingCents : 0);
  const records = [
    `03,${account},USD,${hasBalances ? `010,${openingCents},,,015,${closingCents},,` : ',,,'}/`,
    ...lines.map(({ code, amountCents, bankReference = '', number = '', text }) => {
      return `16,${code},${amountCents},Z,${bankReference},${number},${text ?? '/'}`;
    }),
  ];
  return { total, records: [...records, `49,${total},${records.length + 1}/`] };
}

/** One group for each statement. `status` is 1 for an update, 2 a deletion, 3 a correction and 4 a test. */
export function bai2Text(...statements) {
  const groups = statements.map(({ day, isIntraday = false, status = 1, ...account }) => {
    const { total, records } = accountRecords(account);
    const header = `02,EXAMPLE,065300486,${status},${shortDate(day)},${isIntraday ? '1200,USD,3' : '2400,USD,2'}/`;
    return { total, records: [header, ...records, `98,${total},1,${records.length + 2}/`] };
  });
  const records = [
    `01,065300486,EXAMPLE,${shortDate(statements[0].day)},0600,${(lastFileId += 1)},,,2/`,
    ...groups.flatMap((group) => group.records),
  ];
  const total = groups.reduce((sum, group) => sum + group.total, 0);
  return `${[...records, `99,${total},${groups.length},${records.length + 1}/`].join('\r\n')}\r\n`;
}
