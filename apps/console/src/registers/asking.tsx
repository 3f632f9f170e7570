import { createContext, type ReactNode, useContext, useState } from 'react';
import { type Row } from '../api/row';
import { nameOf, type Register } from '../pages/page';
import { useSession } from '../session/session';
import { ActionDialog, type Asked } from './action-dialog';
import { type AskedInBulk, BulkDialog } from './bulk-dialog';
import { isMakerOf, type Offer } from './offers';

const AskContext = createContext<(asked: Asked | AskedInBulk) => void>(() => undefined);

export const useAsk = () => useContext(AskContext);

/** Holds the one open dialog above the pages, so that it outlives a row that leaves its list. */
export function Asking({ children }: { children: ReactNode }) {
  const [asked, ask] = useState<Asked | AskedInBulk>();
  const close = () => ask(undefined);
  return (
    <AskContext value={ask}>
      {children}
      {asked &&
        ('rows' in asked ? <BulkDialog {...asked} onClose={close} /> : <ActionDialog {...asked} onClose={close} />)}
    </AskContext>
  );
}

interface ActionButtonProps {
  offer: Offer;
  register: Register;
  row: Row;
  className?: string;
  onDone?: (answer: Row) => void;
}

export function ActionButton({ offer, register, row, className = '', onDone }: ActionButtonProps) {
  const ask = useAsk();
  const { name: user } = useSession();
  if (isMakerOf(offer, row, user)) return <span className="second-person">Needs a second person</span>;
  const name = nameOf(register, row);
  return (
    <button
      className={`button ${className}`}
      onClick={() => ask({ offer, row, name, amount: register.amount, onDone })}
    >
      {offer.label}
    </button>
  );
}
