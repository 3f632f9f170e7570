import { withQuery } from '../api/client';
import { isOpenOn } from '../api/routes';
import { addressOf, type Row } from '../api/row';
import { wordFor } from '../format/words';
import { recordRoute, type Register } from '../pages/page';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { Sheet, SheetLinks, useSheet } from '../ui/sheet';
import { Loaded } from '../ui/states';

interface RecordProps {
  register: Register;
  row: Row;
}

/** A link for each download and printable page below a record's route. */
export function Papers({ register, row }: RecordProps) {
  const { routes } = useSession();
  return routes
    .below('GET', recordRoute(register))
    .filter(([step, route]) => (route.isDownload || route.isPrintable) && !register.sheets?.[step])
    .filter(([, route]) => isOpenOn(route, row))
    .map(([step, { path, isDownload, query }]) => (
      <a
        key={step}
        className="button"
        href={withQuery(addressOf(path, row), { format: query.properties?.format && 'html' })}
        {...(isDownload ? { download: '' } : { target: '_blank' })}
      >
        {register.papers?.[step] ?? (isDownload ? 'Download' : wordFor(step))}
      </a>
    ));
}

function SheetCard({ title, address }: { title: string; address: string }) {
  const links = (
    <div className="buttons">
      <SheetLinks address={address} className="small" />
    </div>
  );
  return (
    <Card title={title} aside={links}>
      <Loaded query={useSheet(address)}>{(html) => <Sheet html={html} />}</Loaded>
    </Card>
  );
}

/** The reports that are read on a record's own page. */
export function Sheets({ register, row }: RecordProps) {
  const { routes } = useSession();
  return routes
    .below('GET', recordRoute(register))
    .filter(([step, route]) => register.sheets?.[step] && isOpenOn(route, row))
    .map(([step, { path }]) => <SheetCard key={step} title={wordFor(step)} address={addressOf(path, row)} />);
}
