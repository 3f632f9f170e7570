import { useRead } from '../api/hooks';
import { addressOf } from '../api/row';
import { addDays } from '../format/time';
import { fieldsOf } from '../forms/fields';
import type { Screen } from '../pages/page';
import { PROOF } from '../pages/proofs';
import { Proof } from '../panels/proof';
import { Filters, useAddressQuery } from '../registers/filters';
import { useSession } from '../session/session';
import { Heading } from '../ui/layout';
import { SheetLinks } from '../ui/sheet';
import { Loaded } from '../ui/states';

const FIELDS = fieldsOf({ properties: { date: { format: 'date' } } }, { fields: ['date:Through'] });

export function DailyProof({ page }: { page: Screen }) {
  const { today } = useSession();
  const [{ date = addDays(today, -1) }, change] = useAddressQuery();
  const address = addressOf(PROOF, { date });
  const proof = useRead(address);
  return (
    <>
      <Heading title={page.title} about={page.about}>
        <Filters fields={FIELDS} query={{ date }} onChange={change} />
        {proof.isSuccess && <SheetLinks address={address} />}
      </Heading>
      <Loaded query={proof}>{(row) => <Proof row={row} />}</Loaded>
    </>
  );
}
