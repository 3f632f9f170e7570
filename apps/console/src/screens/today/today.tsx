import { showLongDate } from '../../format/time';
import { useQueues } from '../../registers/queues';
import { useSession } from '../../session/session';
import { Heading } from '../../ui/layout';
import { Waiting } from './waiting';

export function Today() {
  const { today } = useSession();
  const queues = useQueues();
  return (
    <>
      <Heading title="Today" about={showLongDate(today)} />
      {queues.length > 0 && <Waiting queues={queues} />}
    </>
  );
}
