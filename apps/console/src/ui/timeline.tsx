import { Link } from 'react-router';
import { dollars } from '../format/money';
import { showMoment } from '../format/time';

export interface Step {
  at: string;
  title: string;
  text: string;
  /** The page of the record that the step is about. */
  to?: string;
  amountCents?: number | null;
}

export function Timeline({ steps }: { steps: Step[] }) {
  return (
    <ol className="timeline">
      {steps.map(({ at, title, text, to, amountCents }, index) => (
        <li key={index}>
          <time dateTime={at}>{showMoment(at)}</time>
          <div>
            <strong>{to ? <Link to={to}>{title}</Link> : title}</strong>
            <span>{text}</span>
          </div>
          <span className="number">{amountCents == null ? '' : dollars(amountCents)}</span>
        </li>
      ))}
    </ol>
  );
}
