import { useQuery } from '@tanstack/react-query';
import { createElement, type ReactNode, useMemo } from 'react';
import { getText, type Query, withQuery } from '../api/client';
import { isTime, plainDates, showTime } from '../format/time';
import { wordFor } from '../format/words';

const TAGS = ['h2', 'p', 'table', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td'];

const shown = (text: string) => (isTime(text) ? showTime(text) : plainDates(text));

/** Columns that hold the API's own words, such as `net_pay`, and never a user's. */
const WORD_COLUMNS = /^(Check|Kind|Method|Status|Stream)$/;

const holdsWord = (cell: Element | null) =>
  cell instanceof HTMLTableCellElement &&
  WORD_COLUMNS.test(cell.closest('table')?.rows[0]?.cells[cell.cellIndex]?.textContent ?? '');

/** Only text and these few tags are taken over, so nothing in a report can ever run. */
function nodeOf(node: Node, key: number): ReactNode {
  if (!(node instanceof Element)) {
    const text = node.textContent ?? '';
    return text.trim() ? (holdsWord(node.parentElement) ? wordFor : shown)(text) : null;
  }
  if (!TAGS.includes(node.localName)) return null;
  const element = createElement(
    node.localName,
    { key, className: node.className || undefined },
    ...[...node.childNodes].map(nodeOf),
  );
  return node.localName !== 'table' ? (
    element
  ) : (
    <div key={key} className="scroller" tabIndex={0}>
      {element}
    </div>
  );
}

/** A report as the API lays it out for printing, drawn in the console's own style. */
export function Sheet({ html }: { html: string }) {
  // The head is cut off first, since even parsing its style sheet would breach the content security policy.
  const page = useMemo(() => new DOMParser().parseFromString(html.slice(html.indexOf('<body')), 'text/html'), [html]);
  return (
    <article className="sheet">
      <div className="sheet-title">
        <h2>{shown(page.querySelector('h1')?.textContent ?? '')}</h2>
        {[...page.querySelectorAll('header p')].map(nodeOf)}
      </div>
      {[...page.querySelectorAll('main > *')].map(nodeOf)}
    </article>
  );
}

export const useSheet = (address: string, query: Query = {}, enabled = true) =>
  useQuery({
    queryKey: ['sheet', address, query],
    queryFn: () => getText(address, { ...query, format: 'html' }),
    enabled,
  });

interface SheetLinksProps {
  address: string;
  query?: Query;
  className?: string;
}

export function SheetLinks({ address, query, className = '' }: SheetLinksProps) {
  return (
    <>
      <a className={`button ${className}`} href={withQuery(address, { ...query, format: 'csv' })} download>
        Download CSV
      </a>
      <a className={`button ${className}`} href={withQuery(address, { ...query, format: 'html' })} target="_blank">
        Page to print
      </a>
    </>
  );
}
