import { requireSame } from '../mismatch';
import { totalsOf } from '../model/amounts';
import { isStated } from '../model/bank';

const nameOf = (stream, days) => `${stream} ${days.join('+')}`;
const modelledLines = ({ stream, days, lines }) =>
  totalsOf(lines, ({ kind, block }) => `${nameOf(stream, days)} ${kind} ${block}`);

/** Transfers and their documents. Answers the transfers, as Fisc shows them. */
export async function compareMoneyIn({ fisc, moneyIn, today }) {
  const transfers = await fisc.auditor.list('/v1/transfers');
  requireSame(
    "the transfers are the model's",
    transfers.map(({ stream, settlementDays, netCents, bankAmountCents, expectedOn, status }) =>
      [nameOf(stream, settlementDays), netCents, bankAmountCents, expectedOn, status].join(' '),
    ),
    moneyIn.transfers.map(({ stream, days, netCents, bankCents, expectedOn }) =>
      [
        nameOf(stream, days),
        netCents,
        bankCents,
        expectedOn,
        isStated(expectedOn, today) ? 'matched' : 'expected',
      ].join(' '),
    ),
  );

  const names = new Map(transfers.map(({ id, stream, settlementDays }) => [id, nameOf(stream, settlementDays)]));
  const lines = (await fisc.auditor.list('/v1/cc-documents')).flatMap(({ transferId, lines }) =>
    lines.map(({ kind, agency, fund, revenueSource, object, amountCents }) => ({
      key: `${names.get(transferId)} ${kind} ${agency} ${fund} ${revenueSource ?? object}`,
      cents: amountCents,
    })),
  );
  requireSame(
    "the CC documents have the model's lines",
    totalsOf(lines, ({ key }) => key),
    moneyIn.transfers.flatMap(modelledLines),
  );
  return transfers;
}

/** Once the last documents have had their turn to go. */
export async function compareSaas({ fisc, bankFolder }) {
  const documents = await fisc.auditor.list('/v1/cc-documents');
  requireSame(
    'SAAS has each line of each document once',
    bankFolder.saasAmounts(),
    documents.flatMap(({ lines }) => lines.map((line) => line.amountCents)),
  );
}
