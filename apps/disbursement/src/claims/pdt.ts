/** Payment distribution types. `D…` is ACH and `R…` a warrant; the second letter says what combines. */
export const PDTS = ['D', 'DD', 'DT', 'DF', 'R', 'RD', 'RT', 'RF'] as const;
export type Pdt = (typeof PDTS)[number];

export const COMBINING_DOCUMENTS: readonly Pdt[] = ['DD', 'DF', 'RD', 'RF'];
export const COMBINING_FUNDS: readonly Pdt[] = ['DT', 'DF', 'RT', 'RF'];

export const isAch = (pdt: Pdt): boolean => pdt.startsWith('D');
export const asWarrant = (pdt: Pdt): Pdt => `R${pdt.slice(1)}` as Pdt;
