import type { DataFlags } from './data-command';

/** The result goes to standard output, for a program or for a person. */
export function print({ json }: DataFlags, result: unknown, ...lines: string[]): void {
  console.log(json ? JSON.stringify(result, null, 2) : lines.join('\n'));
}

/** Progress goes to standard error, so that it never mixes with a result. */
export const progress = (message: string): void => console.error(message);

export function table(rows: (string | number | null)[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? '')));
  const widthOf = (column: number) => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = cells[0]?.map((_, column) => widthOf(column)) ?? [];
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
