import { createElement, type ReactNode, useMemo } from 'react';

const TAGS = ['h2', 'p', 'table', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td'];

/** Only text and these few tags are taken over, so nothing in a report can ever run. */
function nodeOf(node: Node, key: number): ReactNode {
  if (!(node instanceof Element)) return node.textContent?.trim() ? node.textContent : null;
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
        <h2>{page.querySelector('h1')?.textContent}</h2>
        {[...page.querySelectorAll('header p')].map(nodeOf)}
      </div>
      {[...page.querySelectorAll('main > *')].map(nodeOf)}
    </article>
  );
}
