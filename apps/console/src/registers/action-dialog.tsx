import { useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { versionsOf } from '../api/approval';
import { get, post, Refusal } from '../api/client';
import { useChange } from '../api/hooks';
import { fill, type Row, valueAt } from '../api/row';
import { dollars } from '../format/money';
import { fieldsOf } from '../forms/fields';
import { Form } from '../forms/form';
import { Upload } from '../forms/upload';
import { useSession } from '../session/session';
import { Dialog } from '../ui/dialog';
import { RecordView } from '../ui/record';
import { Loaded, Notice } from '../ui/states';
import { Table } from '../ui/table';
import { useToast } from '../ui/toasts';
import { addressFor, type Offer } from './offers';
import { useRowsAsSeen } from './rows';

const MOST_FIELDS_WHEN_NARROW = 6;

export interface Asked {
  offer: Offer;
  row?: Row;
  /** The record's title, and the field with its amount. */
  name?: string;
  amount?: string;
  /** The record's own page. */
  page?: string;
  /** Fields of the body that the page has already chosen. */
  fixed?: Row;
  onDone?: (answer: Row) => void;
}

export const givenBy = ({ given = {} }: Offer, row: Row): Record<string, string> =>
  Object.fromEntries(Object.entries(given).map(([name, template]) => [name, fill(template, row)]));

export const formFieldsOf = (offer: Offer) =>
  fieldsOf(offer.route.body, {
    ...offer,
    without: ['versions', ...(offer.without ?? []), ...Object.keys(offer.given ?? {})],
  });

/** Takes the form's place, since the version that was seen can never be approved again. */
function ChangedSinceSeen({ refusal, page, onClose }: { refusal: Refusal; page?: string; onClose: () => void }) {
  const navigate = useNavigate();
  const { pathname } = useLocation();
  function readAgain() {
    onClose();
    if (page && page !== pathname) void navigate(page);
  }
  return (
    <Form fields={[]} submit="Read it again" change={{ isPending: false, error: null }} onSubmit={readAgain}>
      <Notice tone="bad">Nothing was approved. {refusal.message}</Notice>
    </Form>
  );
}

/** Says what a change will do, takes its fields, and makes it. */
export function ActionDialog({
  offer,
  row = {},
  name,
  amount,
  page,
  fixed,
  onDone,
  onClose,
}: Asked & { onClose: () => void }) {
  const { agencies, today } = useSession();
  const toast = useToast();
  const [answer, setAnswer] = useState<Row>();
  const fields = formFieldsOf(offer);
  const address = addressFor(offer, row);
  const cents = amount && valueAt(row, amount);
  const { approves } = offer;
  const ofRow = givenBy(offer, row);
  const approved = useRowsAsSeen(approves?.list, ofRow);
  const given = { ...ofRow, ...fixed, ...(approved.data && { versions: versionsOf(approved.data) }) };

  function finish(answered: Row) {
    if (offer.showsAnswer ?? offer.isLook) return setAnswer(answered);
    toast(`Done: ${[offer.label, name].filter(Boolean).join(' · ')}`);
    onClose();
    onDone?.(answered);
  }
  const change = useChange(async (body: Row, key) =>
    finish(await (offer.isLook ? get(address) : post(address, { ...body, ...given }, key))),
  );

  const isWide =
    offer.route.isUpload ||
    approves !== undefined ||
    fields.length > MOST_FIELDS_WHEN_NARROW ||
    fields.some(({ parts }) => parts.length > 0);
  const start = {
    agency: agencies.length === 1 ? agencies[0] : undefined,
    effectiveFrom: today,
    ...offer.start?.(row),
  };
  return (
    <Dialog title={offer.label} isWide={isWide} onClose={onClose}>
      {answer ? (
        <Form fields={[]} submit="Done" change={change} onSubmit={onClose}>
          <RecordView row={answer} title="Result" />
        </Form>
      ) : change.error instanceof Refusal && change.error.problem.code === 'changed_since_seen' ? (
        <ChangedSinceSeen refusal={change.error} page={approves ? undefined : page} onClose={onClose} />
      ) : approves && !approved.data ? (
        <Loaded query={approved}>{() => null}</Loaded>
      ) : offer.route.isUpload ? (
        <Upload
          route={offer.route}
          address={address}
          action={{ ...offer, route: undefined }}
          onDone={finish}
          onCancel={onClose}
        />
      ) : (
        <Form
          fields={fields}
          start={start}
          submit={offer.label.replace(/^New /, 'Save the ')}
          isDestructive={offer.isDestructive}
          change={change}
          onSubmit={change.mutate}
          onCancel={onClose}
        >
          {approves && approved.data && <Table label="To approve" rows={approved.data} columns={approves.columns} />}
          {name && !approves && (
            <div className="subject">
              <span>{name}</span>
              {typeof cents === 'number' && <strong>{dollars(cents)}</strong>}
            </div>
          )}
          <p>{offer.says ?? `${offer.route.summary}.`}</p>
        </Form>
      )}
    </Dialog>
  );
}
