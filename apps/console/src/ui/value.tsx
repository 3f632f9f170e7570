import { Link } from 'react-router';
import { isAboutActions, isBlank, isRow, type Row, textOf, valueAt } from '../api/row';
import { dollars } from '../format/money';
import { isDate, isTime, plainDates, showMoment } from '../format/time';
import { labelOf, wordFor } from '../format/words';
import { linkOf } from '../pages/links';
import { useSession } from '../session/session';
import { Badge } from './layout';

const BADGES = /(^s|S)tatus$|^(severity|confirmation|verdict|outcome)$/;
const WORDS =
  /^(action|category|cause|channel|failedChecks|reasons|returnedCash|direction|event|holder|kind|managedBy|methods?|payBlockedBy|roles|service|source|stream|type)$|Type$|^reason$|Reason$/;

const SENTENCES = /^(description|message|summary|subject)$/;

/** A line of a fund distribution: `80% to 3910 42110`. */
function showShare({ percent, fixedCents, fund, revenueSource, subRevenue }: Row): string {
  const share = typeof fixedCents === 'number' ? dollars(fixedCents) : `${textOf(percent)}%`;
  return `${share} to fund ${textOf(fund)} · ${[revenueSource, subRevenue].map(textOf).join(' ').trim()}`;
}

/** Plain text for a value, by what its field's name says that it is. */
export function showValue(name: string, value: unknown): string {
  if (isBlank(value)) return '';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number') return /[cC]ents$/.test(name) ? dollars(value) : String(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => showValue(name, item));
    return items.join(items.some((item) => /[,·]/.test(item)) ? '; ' : ', ');
  }
  if (isRow(value)) {
    const given = Object.entries(value).filter(([key, part]) => !isBlank(part) && !isAboutActions(key));
    if (name === 'address') return given.map(([, part]) => textOf(part)).join(', ');
    if (name === 'lines' && (value.percent ?? value.fixedCents) != null) return showShare(value);
    return textOf(value.message) || given.map(([key, part]) => `${labelOf(key)} ${showValue(key, part)}`).join(' · ');
  }
  const text = textOf(value);
  if (isDate(text) || isTime(text)) return showMoment(text);
  if (text === 'system' && /By$|^actor$/.test(name)) return 'Fisc';
  if (SENTENCES.test(name)) return plainDates(text);
  return WORDS.test(name) ? wordFor(text) : text;
}

/** One field of a row. What names another record leads to it, if the user may read it. */
export function Value({ row, path, isLinked = true }: { row: Row; path: string; isLinked?: boolean }) {
  const { routes } = useSession();
  const name = path.slice(path.lastIndexOf('.') + 1);
  const value = valueAt(row, path);
  if (isBlank(value)) return <span className="none">—</span>;
  if (name === 'balanced')
    return <Badge status={value ? 'balanced' : 'Out of balance'} tone={value ? 'good' : 'bad'} />;
  if (typeof value === 'string' && BADGES.test(name)) return <Badge status={value} />;
  const link = isLinked ? linkOf(routes, row, path) : undefined;
  return link ? <Link to={link.to}>{link.text ?? showValue(name, value)}</Link> : showValue(name, value);
}
