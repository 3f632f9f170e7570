import { Link } from 'react-router';
import type { Page } from '../../api/client';
import { useRead } from '../../api/hooks';
import { addressOf, textOf } from '../../api/row';
import { dollars } from '../../format/money';
import { addDays, showDay } from '../../format/time';
import { PROOF, proof } from '../../pages/proofs';
import { Verdict } from '../../panels/proof';
import { useSession } from '../../session/session';
import { Figures } from '../../ui/layout';
import { Loaded } from '../../ui/states';

/** Yesterday is proved afresh, so a difference goes as soon as it is mended. */
export function Balance() {
  const yesterday = useRead(addressOf(PROOF, { date: addDays(useSession().today, -1) }));
  const accounts = useRead<Page>('/v1/bank-accounts').data?.data ?? [];
  const balances = accounts.flatMap(({ maskedNumber, lastDay, closingCents }): [string, string][] =>
    typeof closingCents === 'number'
      ? [[`At the bank, ${showDay(textOf(lastDay))} · ${textOf(maskedNumber)}`, dollars(closingCents)]]
      : [],
  );
  return (
    <Loaded query={yesterday}>
      {(row) => (
        <Verdict proof={row}>
          {balances.length > 0 && <Figures figures={balances} />}
          <Link className="button" to={proof.path}>
            Open the proof
          </Link>
        </Verdict>
      )}
    </Loaded>
  );
}
