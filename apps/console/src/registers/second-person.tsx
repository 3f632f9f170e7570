import { approvalOf } from '../api/approval';
import type { Row } from '../api/row';
import { showTime } from '../format/time';
import { useSession } from '../session/session';
import { Notice } from '../ui/states';
import { showValue } from '../ui/value';

/** The user asked for it, and must leave it to someone else. */
export function isLeftToAnother(row: Row, user: string): boolean {
  const approval = approvalOf(row);
  return approval?.askedBy === user && !approval.isOpen;
}

/** Who asked and when, on a record that waits. */
export function WhoAsked({ row }: { row: Row }) {
  const { name } = useSession();
  const approval = approvalOf(row);
  if (!approval) return null;
  const isOwn = approval.askedBy === name;
  const who = isOwn ? 'you' : showValue('askedBy', approval.askedBy);
  const waits = isOwn ? 'It waits for a second person.' : 'It is not open to you to approve now.';
  return (
    <Notice tone="waiting">
      Approval was asked for by {who} on {showTime(approval.askedAt)}. {approval.isOpen ? 'You can decide it.' : waits}
    </Notice>
  );
}
