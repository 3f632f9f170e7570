import { dollars } from '../format/money';
import { showDay } from '../format/time';

export interface DayOfMoney {
  date: string;
  inCents: number;
  outCents: number;
}

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [620, 190, 46, 8, 22];
const [GRID_LINES, MOST_LABELS, WIDEST_BAR] = [4, 7, 18];

// Floats only place the bars and round the axis. Each amount that is read out comes from its cents.
const axisLabel = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', notation: 'compact' });

function stepFor(mostCents: number): number {
  const rough = Math.max(mostCents / GRID_LINES, 100);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 2.5, 5].find((times) => times * power >= rough) ?? 10);
}

export function MoneyChart({ days }: { days: DayOfMoney[] }) {
  const amounts = days.flatMap(({ inCents, outCents }) => [inCents, outCents]);
  const [least, most] = [Math.min(0, ...amounts), Math.max(0, ...amounts)];
  const step = stepFor(most - least);
  const [low, high] = [Math.floor(least / step), Math.max(1, Math.ceil(most / step))];
  const y = (cents: number) => TOP + ((high - cents / step) / (high - low)) * (HEIGHT - TOP - BOTTOM);
  const slot = (WIDTH - LEFT) / days.length;
  const width = Math.min(WIDEST_BAR, slot * 0.36);
  const bar = (cents: number) => ({
    y: Math.min(y(0) - 1.5, y(cents)),
    height: cents === 0 ? 0 : Math.max(1.5, Math.abs(y(cents) - y(0))),
    width,
    rx: 1.5,
  });
  const told = days.map(
    ({ date, inCents, outCents }) => `${showDay(date)}: in ${dollars(inCents)}, out ${dollars(outCents)}`,
  );

  return (
    <figure className="chart">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Money in and out. ${told.join('. ')}`}>
        {Array.from({ length: high - low + 1 }, (_, at) => (low + at) * step).map((cents) => (
          <g key={cents}>
            <line x1={LEFT} x2={WIDTH} y1={y(cents)} y2={y(cents)} className={cents === 0 ? 'zero' : undefined} />
            <text x={LEFT - 8} y={y(cents) + 3.5} textAnchor="end">
              {axisLabel.format(cents / 100)}
            </text>
          </g>
        ))}
        {days.map(({ date, inCents, outCents }, at) => {
          const middle = LEFT + slot * (at + 0.5);
          return (
            <g key={date}>
              <title>{told[at]}</title>
              <rect className="slot" x={middle - slot / 2} y={TOP} width={slot} height={HEIGHT - TOP - BOTTOM} />
              <rect className="in" x={middle - width - 1} {...bar(inCents)} />
              <rect className="out" x={middle + 1} {...bar(outCents)} />
              {(days.length - 1 - at) % Math.ceil(days.length / MOST_LABELS) === 0 && (
                <text x={middle} y={HEIGHT - 5} textAnchor="middle">
                  {showDay(date).split(', ')[1]}
                </text>
              )}
            </g>
          );
        })}
      </svg>
    </figure>
  );
}

export function Bars({ bars }: { bars: { label: string; cents: number }[] }) {
  const most = Math.max(1, ...bars.map(({ cents }) => cents));
  return (
    <ul className="bars">
      {bars.map(({ label, cents }) => (
        <li key={label}>
          <span>{label}</span>
          <svg aria-hidden>
            <rect width={`${(Math.max(0, cents) / most) * 100}%`} height="100%" rx="2" />
          </svg>
          <span className="number">{dollars(cents)}</span>
        </li>
      ))}
    </ul>
  );
}
