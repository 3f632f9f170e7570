import type { ReactNode } from 'react';
import { type Tone, toneOf, wordFor } from '../format/words';

interface HeadingProps {
  title: string;
  above?: ReactNode;
  beside?: ReactNode;
  about?: ReactNode;
  children?: ReactNode;
}

export function Heading({ title, above, beside, about, children }: HeadingProps) {
  return (
    <header className="heading">
      <title>{`${title} · Fisc`}</title>
      <div>
        {above && <div className="above">{above}</div>}
        <div className="title">
          <h1>{title}</h1>
          {beside}
        </div>
        {about && <p>{about}</p>}
      </div>
      <div className="buttons">{children}</div>
    </header>
  );
}

export function Card({ title, aside, children }: { title: string; aside?: ReactNode; children: ReactNode }) {
  return (
    <section className="card">
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Badge({ status, tone = toneOf(status) }: { status: string; tone?: Tone }) {
  return <span className={`badge ${tone}`}>{wordFor(status)}</span>;
}

export function Figures({ figures }: { figures: [label: string, value: ReactNode][] }) {
  return (
    <dl className="figures">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
