import { Link, useParams } from 'react-router';
import { withQuery } from '../api/client';
import { addressOf } from '../api/row';
import { addDays } from '../format/time';
import { plainWords } from '../format/words';
import { fieldsOf } from '../forms/fields';
import type { Screen } from '../pages/page';
import { type Report, REPORT_AREAS, reportsOf } from '../pages/reports';
import { Filters, useAddressQuery } from '../registers/filters';
import { useSession } from '../session/session';
import { Heading } from '../ui/layout';
import { Sheet, useSheet } from '../ui/sheet';
import { Empty, Loaded } from '../ui/states';

const USUAL_DAYS = 30;

function ReportPage({ report: { title, route }, page }: { report: Report; page: Screen }) {
  const { today } = useSession();
  const [chosen, change] = useAddressQuery();
  const inPath = [...route.path.matchAll(/\{(\w+)\}/g)].map(([, name = '']) => name);
  const properties = {
    ...Object.fromEntries(inPath.map((name) => [name, { format: name }])),
    ...route.query.properties,
  };
  const fields = fieldsOf(
    { properties, required: [...inPath, ...(route.query.required ?? [])] },
    { without: ['format', 'after', 'cursor', 'limit', 'order'] },
  );

  const usual: Record<string, string> = {
    date: today,
    month: today.slice(0, 7),
    from: addDays(today, -USUAL_DAYS),
    to: today,
  };
  const values = Object.fromEntries(
    fields.map(({ name, isRequired }) => [name, chosen[name] ?? (isRequired ? usual[name] : undefined)]),
  );
  const missing = fields.find(({ name, isRequired }) => isRequired && !values[name]);
  const query = Object.fromEntries(Object.entries(values).filter(([name]) => !inPath.includes(name)));
  const address = addressOf(route.path, values);
  const csv = withQuery(address, { ...query, format: route.isPrintable ? 'csv' : undefined });
  const sheet = useSheet(address, query, route.isPrintable && !missing);

  return (
    <>
      <div className="on-screen">
        <Heading title={title} about={`${plainWords(route.summary)}.`} above={<Link to={page.path}>{page.title}</Link>}>
          {(sheet.isSuccess || !route.isPrintable) && (
            <a className="button" href={csv} download>
              Download CSV
            </a>
          )}
          {sheet.isSuccess && (
            <button className="button primary" onClick={() => print()}>
              Print
            </button>
          )}
        </Heading>
      </div>
      <div className="card">
        <div className="filters on-screen" hidden={fields.length === 0}>
          <Filters fields={fields} query={values} onChange={change} />
        </div>
        {missing ? (
          <Empty title={`Choose the ${missing.label.toLowerCase()}`} />
        ) : !route.isPrintable ? (
          <Empty title="This one is only a download">Choose its days, and download it.</Empty>
        ) : (
          <Loaded query={sheet}>{(html) => <Sheet html={html} />}</Loaded>
        )}
      </div>
    </>
  );
}

export function Reports({ page }: { page: Screen }) {
  const { key } = useParams();
  const reports = reportsOf(useSession().routes);
  const report = reports.find((each) => each.key === key);
  if (report) return <ReportPage report={report} page={page} />;
  return (
    <>
      <Heading title={page.title} about={page.about} />
      {REPORT_AREAS.filter((area) => reports.some((each) => each.area === area)).map((area) => (
        <section key={area} className="shelf">
          <h2>{area}</h2>
          <ul className="tiles">
            {reports
              .filter((each) => each.area === area)
              .map(({ key, title, route }) => (
                <li key={key}>
                  <Link to={`${page.path}/${key}`}>
                    <strong>{title}</strong>
                    <span>{plainWords(route.summary)}.</span>
                  </Link>
                </li>
              ))}
          </ul>
        </section>
      ))}
    </>
  );
}
