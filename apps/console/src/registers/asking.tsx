import { createContext, type ReactNode, useContext, useState } from 'react';
import { type Row } from '../api/row';
import { pageOf } from '../pages/links';
import { nameOf, type Register } from '../pages/page';
import { useSession } from '../session/session';
import { ActionDialog, type Asked } from './action-dialog';
import { type AskedInBulk, BulkDialog } from './bulk-dialog';
import type { Offer } from './offers';

const AskContext = createContext<(asked: Asked | AskedInBulk) => void>(() => undefined);

export const useAsk = () => useContext(AskContext);

/** Holds the one open dialog above the pages, with its rows as they were when it opened, whatever is read since. */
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
  const page = pageOf(useSession().routes, register, row);
  const name = nameOf(register, row);
  return (
    <button
      className={`button ${className}`}
      onClick={() => ask({ offer, row, name, amount: register.amount, page, onDone })}
    >
      {offer.label}
    </button>
  );
}
