/** Lines that end in LF, CRLF or CR, one at a time, so that a reader can stop early. */
export function* linesOf(text: string): Generator<string> {
  const lineEnd = /\r\n?|\n/g;
  let start = 0;
  for (let end = lineEnd.exec(text); end; end = lineEnd.exec(text)) {
    yield text.slice(start, end.index);
    start = lineEnd.lastIndex;
  }
  yield text.slice(start);
}

export const isOneLine = (text: string): boolean => !/[\r\n]/.test(text.trimEnd());
