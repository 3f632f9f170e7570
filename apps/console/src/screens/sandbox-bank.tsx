import type { Screen } from '../pages/page';
import { useAsk } from '../registers/asking';
import { useSession } from '../session/session';
import { Heading } from '../ui/layout';

const LABELS: Record<string, string> = {
  returns: 'Return an ACH entry',
  corrections: 'Send a notification of change',
  warrants: 'Present a warrant',
  charges: 'Take a charge',
  interest: 'Pay interest',
};

export function SandboxBank({ page }: { page: Screen }) {
  const { routes } = useSession();
  const ask = useAsk();
  return (
    <>
      <Heading title={page.title} about={page.about} />
      <ul className="tiles">
        {routes.below('POST', '/v1/sandbox/bank').map(([verb, route]) => {
          const label = LABELS[verb] ?? route.summary;
          return (
            <li key={verb}>
              <button onClick={() => ask({ offer: { verb, route, label, showsAnswer: true } })}>
                <strong>{label}</strong>
                <span>{route.summary}.</span>
              </button>
            </li>
          );
        })}
      </ul>
    </>
  );
}
