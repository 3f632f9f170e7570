import type { Page } from '../api/client';
import { useRead } from '../api/hooks';
import { type Row, textOf } from '../api/row';
import { plainDates } from '../format/time';
import { labelOf } from '../format/words';
import { pathTo } from '../pages/links';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { Loaded } from '../ui/states';
import { Timeline } from '../ui/timeline';

export interface Trace {
  type: string;
  id: string;
  title: string;
  status: string;
  amountCents: number;
  steps: { at: string; type: string; id: string; description: string; amountCents: number | null }[];
}

const STEP_TITLES: Record<string, string> = { disbursement: 'Payment', document: 'CC document' };

/** Money in has files to SAAS, and money out has files to the bank. */
function recordTypeOf(stepType: string, trace: Trace): string {
  if (stepType === 'file') return trace.type === 'payment' ? 'saas_file' : 'ach_file';
  return stepType === 'approval' ? 'cc_document' : stepType;
}

export function useTraces(q: string) {
  const canTrace = useSession().routes.read('/v1/traces') !== undefined && q !== '';
  const traces = useRead<Page<Trace>>('/v1/traces', { q }, canTrace);
  return canTrace ? traces : undefined;
}

export function TraceTimeline({ trace }: { trace: Trace }) {
  const { routes } = useSession();
  const steps = trace.steps.map(({ at, type, id, description, amountCents }) => ({
    at,
    title: STEP_TITLES[type] ?? labelOf(type),
    text: plainDates(description),
    to: pathTo(routes, recordTypeOf(type, trace), id),
    amountCents,
  }));
  return <Timeline steps={steps} />;
}

/** A record's whole story, across the services. */
export function Story({ row }: { row: Row }) {
  const traces = useTraces(textOf(row.id));
  if (!traces || traces.data?.data.length === 0) return null;
  return (
    <Card title="Trace">
      <Loaded query={traces}>
        {({ data }) =>
          data.filter(({ id }) => id === row.id).map((trace) => <TraceTimeline key={trace.id} trace={trace} />)
        }
      </Loaded>
    </Card>
  );
}
