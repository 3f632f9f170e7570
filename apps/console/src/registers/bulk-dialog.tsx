import { useState } from 'react';
import { versionsOf } from '../api/approval';
import { post, Refusal } from '../api/client';
import { useChange } from '../api/hooks';
import { type Row, rowsOf, textOf, valueAt } from '../api/row';
import { dollars, sumCents } from '../format/money';
import { counted } from '../format/words';
import { Form } from '../forms/form';
import { nameOf, type Register } from '../pages/page';
import { Dialog } from '../ui/dialog';
import { Figures } from '../ui/layout';
import { Notice } from '../ui/states';
import { Table } from '../ui/table';
import { useToast } from '../ui/toasts';
import { formFieldsOf, givenBy } from './action-dialog';
import { addressFor, type Offer } from './offers';

const MOST_PER_BATCH = 1000;

export interface AskedInBulk {
  offer: Offer;
  register: Register;
  rows: Row[];
}

export const totalOf = ({ amount }: Register, rows: Row[]): string | undefined =>
  amount && dollars(sumCents(rows.map((row) => valueAt(row, amount))));

/** For each row, why it was refused, or nothing. A lost answer stops the run, which can then be repeated safely. */
async function take(offer: Offer, rows: Row[], body: Row, key: string): Promise<string[]> {
  if (offer.batch) {
    const ids = rows.map(({ id }) => id);
    const { results } = await post(offer.batch, { ids, versions: versionsOf(rows) }, key);
    return rowsOf(results).map(({ detail }) => textOf(detail));
  }
  const [row = {}] = rows;
  try {
    await post(addressFor(offer, row), { ...body, ...givenBy(offer, row) }, key);
    return [''];
  } catch (error) {
    if (error instanceof Refusal && [404, 403, 409, 422].includes(error.status)) return [error.message];
    throw error;
  }
}

/** Shows the count and the total before it acts, and afterwards each row that was refused. */
export function BulkDialog({ offer, register, rows, onClose }: AskedInBulk & { onClose: () => void }) {
  const toast = useToast();
  const [done, setDone] = useState(0);
  const total = totalOf(register, rows);
  const howMany = counted(rows.length, register.noun);

  const change = useChange(async (body: Row, key) => {
    const size = offer.batch ? MOST_PER_BATCH : 1;
    const causes: string[] = [];
    for (let at = 0; at < rows.length; at += size) {
      causes.push(...(await take(offer, rows.slice(at, at + size), body, `${key}-${at}`)));
      setDone(causes.length);
    }
    const refused = rows.flatMap((row, at) => (causes[at] ? { item: nameOf(register, row), cause: causes[at] } : []));
    if (refused.length > 0) return refused;
    toast(`Done: ${[offer.label, howMany, total].filter(Boolean).join(' · ')}`);
    onClose();
    return undefined;
  });

  return (
    <Dialog title={`${offer.label}: ${howMany}`} onClose={onClose}>
      {change.data ? (
        <Form fields={[]} submit="Done" change={change} onSubmit={onClose}>
          <Notice tone="waiting">
            {rows.length - change.data.length} of {howMany} went through. These were refused, and nothing was done to
            them.
          </Notice>
          <Table label="Refused" rows={change.data} columns={['item', 'cause']} />
        </Form>
      ) : (
        <Form
          fields={formFieldsOf(offer)}
          submit={offer.label}
          isDestructive={offer.isDestructive}
          change={change}
          onSubmit={change.mutate}
          onCancel={onClose}
        >
          <Figures
            figures={
              total
                ? [
                    ['Count', rows.length],
                    ['Total', total],
                  ]
                : [['Count', rows.length]]
            }
          />
          <p>{offer.says}</p>
          {change.isPending && (
            <label className="progress">
              {done} of {rows.length}
              <progress value={done} max={rows.length} />
            </label>
          )}
        </Form>
      )}
    </Dialog>
  );
}
