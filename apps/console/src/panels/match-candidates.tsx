import type { Page } from '../api/client';
import { useRead } from '../api/hooks';
import { isOpenOn } from '../api/routes';
import { addressOf, type Row, textOf } from '../api/row';
import { dollars } from '../format/money';
import { plainDates } from '../format/time';
import { recordRoute, type Register } from '../pages/page';
import { useAsk } from '../registers/asking';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';

export const MATCHES = '/v1/bank-matches';
const COLUMNS = ['description:May stand for', 'daysApart', 'amountCents', 'differenceCents'];

const candidatesRoute = (register: Register) => `${recordRoute(register)}/candidates`;

interface MatchButtonProps {
  /** `lineIds`, `itemIds`, and a `description` and the `amountCents` to confirm. */
  match: Row;
  differenceCents: number | bigint;
  className: string;
}

export function MatchButton({ match, differenceCents, className }: MatchButtonProps) {
  const ask = useAsk();
  const route = useSession().routes.write(MATCHES);
  if (!route) return null;
  const says =
    Number(differenceCents) === 0
      ? 'The amounts agree to the cent.'
      : `The bank's amount differs from what was expected by ${dollars(differenceCents)}. Give the reason.`;
  const asked = {
    offer: { verb: '', route, label: 'Match', says, fields: ['reason'] },
    fixed: { lineIds: match.lineIds, itemIds: match.itemIds },
    row: match,
    name: plainDates(textOf(match.description)),
    amount: 'amountCents',
  };
  return (
    <button className={`button ${className}`} onClick={() => ask(asked)}>
      Match
    </button>
  );
}

/** What an open line may stand for, or the open lines that may show an expected item. */
export function Candidates({ register, row }: { register: Register; row: Row }) {
  const candidates = useRead<Page>(addressOf(candidatesRoute(register), row));
  const canMatch = isOpenOn(useSession().routes.write(MATCHES), row);
  const match = (candidate: Row) => (
    <MatchButton match={candidate} differenceCents={Number(candidate.differenceCents)} className="small" />
  );
  return (
    <Loaded query={candidates}>
      {({ data }) =>
        data.length === 0 ? (
          <Empty title="There is no candidate" />
        ) : (
          <Table label="Candidates" rows={data} columns={COLUMNS} actions={canMatch ? match : undefined} />
        )
      }
    </Loaded>
  );
}

export function MatchCandidates(props: { register: Register; row: Row }) {
  const { routes } = useSession();
  return (
    isOpenOn(routes.read(candidatesRoute(props.register)), props.row) && (
      <Card title="Candidates">
        <Candidates {...props} />
      </Card>
    )
  );
}
