import type { CodingBlock } from '@fisc/contracts';
import type { Cents } from '@fisc/money';

export type AgencyBlock = CodingBlock & { agency: string };

/** An agency and its coding block as one text, such as `848/3848////41415/1E////`, which SQL can total by. */
export type BlockKey = string;

export interface Share {
  block: BlockKey;
  amountCents: Cents;
}

const PARTS = [
  'agency',
  'fund',
  'organization',
  'subOrganization',
  'activity',
  'revenueSource',
  'subRevenue',
  'object',
  'project',
  'reportingCategory',
  'location',
] as const;

export const blockKey = (block: Partial<AgencyBlock> & { agency: string; fund: string }): BlockKey =>
  PARTS.map((part) => block[part] ?? '').join('/');

/** There are only as many as the tables have lines. */
const blocks = new Map<BlockKey, Readonly<AgencyBlock>>();

export function blockOf(key: BlockKey): Readonly<AgencyBlock> {
  let block = blocks.get(key);
  if (!block) {
    const codes = key.split('/');
    block = Object.fromEntries(PARTS.map((part, i) => [part, codes[i] || null])) as AgencyBlock;
    blocks.set(key, block);
  }
  return block;
}

/** Shares as they are stored for the close: one amount for each block, and none of zero. */
export interface CountedShares {
  blocks: BlockKey[];
  shareCents: Cents[];
}

export function counted(shares: readonly Share[]): CountedShares {
  const [blocks, shareCents]: [BlockKey[], Cents[]] = [[], []];
  for (const { block, amountCents } of shares) {
    const known = blocks.indexOf(block);
    const at = known < 0 ? blocks.push(block) - 1 : known;
    shareCents[at] = (shareCents[at] ?? 0) + amountCents;
  }
  if (!shareCents.includes(0)) return { blocks, shareCents };
  return { blocks: blocks.filter((_, i) => shareCents[i]), shareCents: shareCents.filter(Boolean) };
}

export const sharesOf = ({ blocks, shareCents }: CountedShares): Share[] =>
  blocks.map((block, i) => ({ block, amountCents: shareCents[i] ?? 0 }));
