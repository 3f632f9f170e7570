/** A place where SQL names a table. Offsets count characters. */
export interface TableUse {
  table: string;
  offset: number;
  write?: { verb: 'insert' | 'update' | 'delete'; offset: number; columns: Word[] };
}

export interface Word {
  text: string;
  offset: number;
  /** How many brackets are open around it. */
  depth: number;
}

const WORD = /--.*|\/\*[^]*?\*\/|'(?:[^']|'')*'|"[^"]*"|[\w$]+|\S/g;
const ENDS_A_LIST =
  /^(where|returning|group|order|having|window|limit|union|except|intersect|select|set|for|conflict)$/;

export function wordsOf(sql: string): Word[] {
  let depth = 0;
  return [...sql.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    if (/^(--|\/\*)/.test(word)) return [];
    if (word === ')' || word === ']') depth -= 1;
    const text = word.startsWith('"') ? word.slice(1, -1) : word.toLowerCase();
    return { text, offset: index, depth: word === '(' || word === '[' ? depth++ : depth };
  });
}

/** The indexes at which the items start of the list that follows a keyword such as FROM or SET. */
function itemsAfter(words: Word[], keyword: number): number[] {
  const depth = words[keyword]?.depth ?? 0;
  const starts = [keyword + 1];
  for (let i = keyword + 1, word = words[i]; word && word.depth >= depth; word = words[(i += 1)]) {
    if (word.depth > depth) continue;
    if (ENDS_A_LIST.test(word.text) || isFrom(words, i)) break;
    if (word.text === ',') starts.push(i + 1);
  }
  return starts;
}

const isFrom = (words: Word[], i: number) => words[i]?.text === 'from' && words[i - 1]?.text !== 'distinct';

const closingOf = (words: Word[], opening: number) =>
  words.findIndex((word, i) => i > opening && word.depth === words[opening]?.depth);

/** The columns that the first SET from an index on assigns, singly or as `(a, b) = …`. */
export function columnsSet(words: Word[], from = 0): Word[] {
  const set = words.findIndex(({ text }, i) => i >= from && text === 'set');
  return (set < 0 ? [] : itemsAfter(words, set)).flatMap((i) =>
    words[i]?.text === '(' ? words.slice(i + 1, closingOf(words, i)) : (words[i] ?? []),
  );
}

/** A name means a WITH query from the end of that query to the end of the brackets around it. */
function isWithQuery(words: Word[], use: number): boolean {
  return words.slice(0, use).some(({ text, depth }, i) => {
    if (text !== words[use]?.text || !/^(with|recursive|,)$/.test(words[i - 1]?.text ?? '')) return false;
    const as = words[i + 1]?.text === '(' ? closingOf(words, i + 1) + 1 : i + 1;
    const opening = words.findIndex((word, j) => j > as && !/^(not|materialized)$/.test(word.text));
    if (words[as]?.text !== 'as' || words[opening]?.text !== '(') return false;
    return closingOf(words, opening) < use && words.slice(i, use).every((word) => word.depth >= depth);
  });
}

/** Every name that stands where a table can. The caller knows which of them are tables. */
export function tableUsesIn(sql: string): TableUse[] {
  const words = wordsOf(sql);
  const textAt = (i: number) => words[i]?.text ?? '';
  const uses: TableUse[] = [];
  const add = (start: number, write?: TableUse['write']) => {
    let i = start;
    while (textAt(i) === 'only' || textAt(i) === 'table' || textAt(i) === '(') i += 1;
    if (textAt(i + 1) === '.') i += 2;
    const word = words[i];
    if (word && (write || !isWithQuery(words, i))) uses.push({ table: word.text, offset: word.offset, write });
  };
  if (words.length <= 3 && textAt(1) !== '.' && textAt(1) !== '=') add(0);
  let lastInto = -1;
  words.forEach(({ text, offset }, i) => {
    const before = textAt(i - 1);
    if (text === 'into' || (text === 'copy' && i === 0))
      add((lastInto = i + 1), { verb: 'insert', offset, columns: [] });
    else if (text === 'truncate' || (text === 'from' && before === 'delete')) {
      for (const item of itemsAfter(words, i)) add(item, { verb: 'delete', offset, columns: [] });
    } else if (text === 'update' && before !== 'for' && before !== 'key') {
      add(textAt(i + 1) === 'set' ? lastInto : i + 1, { verb: 'update', offset, columns: columnsSet(words, i) });
    } else if (text === 'join' || text === 'table') add(i + 1);
    else if (isFrom(words, i) || (text === 'using' && textAt(i + 1) !== '(')) {
      for (const item of itemsAfter(words, i)) add(item);
    }
  });
  return uses;
}
