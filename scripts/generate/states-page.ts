import { deliveries } from '@fisc/file-exchange';
import { type Mover, type Outline, SecondPerson, targetsOf } from '@fisc/life-cycle';
import type { ServiceOutline } from './services';

type Step = Outline['declared']['starts'][string] | Outline['declared']['moves'][string];

const INTRODUCTION = `# States

<!-- Made by \`npm run generate\` from the life cycles in the code. -->

Everything in Fisc that has a status follows one of the life cycles below. The first table of each gives its states.
The second gives every way in which a record begins or moves, and nothing else can change its status. A few
states come with time alone, as a key's expiry does, and their rows say so.

| Made by | Means |
|---|---|
| Staff | One person's act is enough. Fisc may also make the move by itself. |
| A second person | The person who made or asked for it cannot approve it. |
| An approval | It is part of something that a second person approves, and cannot be made by itself. |
| The portal, the bank | It follows from what they send. |
| Fisc | It follows from a job, or from another move. |

Staff who ask for a move in the wrong state are refused. The bank's news is never refused: where it does not fit, the
record stays as it is, and the table says if staff are then alerted. [Money out](money-out.md#the-journal) gives the accounts of
each journal event.`;

const MOVERS = { staff: 'Staff', portal: 'The portal', bank: 'The bank', system: 'Fisc', approval: 'An approval' };

const moverOf = (by: Mover) => (by instanceof SecondPerson ? 'A second person' : MOVERS[by]);
const listed = (words: readonly string[], between = ', ') => words.map((word) => `\`${word}\``).join(between);
const inWords = (name: string) => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

const table = (head: string[], rows: string[][]) =>
  [`| ${head.join(' | ')} |`, `|${'---|'.repeat(head.length)}`, ...rows.map((row) => `| ${row.join(' | ')} |`)].join(
    '\n',
  );

function pathsOf(step: Step): string {
  if (!('from' in step)) return `New → ${listed([step.to].flat(), ' or ')}`;
  const sources = new Map<string, string[]>();
  for (const from of step.from) {
    const targets = targetsOf(step, from);
    const to = targets.join() === from ? 'unchanged' : listed(targets, ' or ');
    sources.set(to, [...(sources.get(to) ?? []), from]);
  }
  return [...sources].map(([to, from]) => `${listed(from)} → ${to}`).join('; ');
}

const postingsOf = ({ posts = [] }: Step) =>
  posts
    .map((posting) => {
      const { event, from, to, if: [words] = [] } = typeof posting === 'string' ? { event: posting } : posting;
      const conditions = [
        from && `from ${listed(from, ' or ')}`,
        to && `to ${listed(to, ' or ')}`,
        words && `if ${words}`,
      ];
      return [listed([event]), ...conditions].filter(Boolean).join(' ');
    })
    .join('; ');

function sectionOf({ declared: { title, states, starts, moves } }: Outline): string {
  const steps: [string, Step][] = [...Object.entries(starts), ...Object.entries(moves)];
  const hasPostings = steps.some(([, { posts }]) => posts);
  const rows = steps.map(([name, step]) => [
    inWords(name),
    pathsOf(step),
    moverOf(step.by),
    'otherwise' in step && step.otherwise === 'alert'
      ? `${step.means} In any other state, staff are alerted.`
      : step.means,
    ...(hasPostings ? [postingsOf(step)] : []),
  ]);
  return [
    `### ${title}`,
    table(
      ['State', 'Means'],
      Object.entries(states).map(([state, means]) => [listed([state]), means]),
    ),
    table(['Move', 'States', 'Made by', 'Means', ...(hasPostings ? ['Journal events'] : [])], rows),
  ].join('\n\n');
}

export function statesPage(services: readonly ServiceOutline[]): string {
  const chapters = services.flatMap(({ name, lifeCycles }) => {
    const own = lifeCycles.filter((each) => each !== deliveries);
    return own.length > 0 ? [`## In ${name}`, ...own.map(sectionOf)] : [];
  });
  return `${[INTRODUCTION, ...chapters, '## In every service', sectionOf(deliveries)].join('\n\n')}\n`;
}
