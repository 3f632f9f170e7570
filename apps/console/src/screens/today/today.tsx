import { showLongDate } from '../../format/time';
import { PROOF } from '../../pages/proofs';
import { useQueues } from '../../registers/queues';
import { useSession } from '../../session/session';
import { Heading } from '../../ui/layout';
import { Balance } from './balance';
import { Files } from './files';
import { MONEY_IN, MoneyInAndOut, ReceiptsByFund } from './money';
import { Waiting } from './waiting';

export function Today() {
  const { today, routes } = useSession();
  const queues = useQueues();
  return (
    <>
      <Heading title="Today" about={showLongDate(today)} />
      {routes.read(PROOF) && <Balance />}
      <div className="columns">
        {queues.length > 0 && <Waiting queues={queues} />}
        <Files />
      </div>
      {routes.read(MONEY_IN) && (
        <div className="columns">
          <MoneyInAndOut />
          <ReceiptsByFund />
        </div>
      )}
    </>
  );
}
