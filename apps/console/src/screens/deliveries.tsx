import type { Row } from '../api/row';
import { wordFor } from '../format/words';
import type { Screen } from '../pages/page';
import { useAsk } from '../registers/asking';
import { inService } from '../registers/offers';
import { useSession } from '../session/session';
import { Heading } from '../ui/layout';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { PAUSE, usePauses } from './pauses';

export function Deliveries({ page }: { page: Screen }) {
  const { routes } = useSession();
  const ask = useAsk();

  function resume({ service, paused }: Row) {
    const route = routes.write(inService(`${PAUSE}/resume`, service));
    if (!route || !paused) return null;
    const offer = {
      verb: 'resume',
      route,
      label: 'Resume deliveries',
      fields: ['reason', 'lostFilesAccountedFor:Every file sent since the backup is accounted for'],
    };
    return (
      <button className="button small" onClick={() => ask({ offer, name: wordFor(String(service)) })}>
        {offer.label}
      </button>
    );
  }
  return (
    <>
      <Heading title={page.title} about={page.about} />
      <div className="card">
        <Loaded query={usePauses()}>
          {(rows) => (
            <Table
              label={page.title}
              rows={rows}
              columns={['service', 'paused', 'pausedAt:Since', 'reason']}
              actions={resume}
            />
          )}
        </Loaded>
      </div>
    </>
  );
}
