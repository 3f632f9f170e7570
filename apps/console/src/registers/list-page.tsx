import { useNavigate } from 'react-router';
import { type Row, textOf, valueAt } from '../api/row';
import { labelOf, wordFor } from '../format/words';
import { fieldsOf } from '../forms/fields';
import { recordPath } from '../pages/links';
import { listRoute, recordRoute, type Register, type View } from '../pages/page';
import { useSession } from '../session/session';
import { Heading } from '../ui/layout';
import { Empty } from '../ui/states';
import { useAsk } from './asking';
import { Filters, useAddressQuery } from './filters';
import { toolsOf } from './offers';
import { useQueues } from './queues';
import { RegisterTable } from './register-table';
import { listOf } from './rows';

const ALL: View = { label: 'All', query: {} };
const USUAL_FILTERS = ['q', 'agency', 'from', 'to'];

export function Tools({ register }: { register: Register }) {
  const ask = useAsk();
  const navigate = useNavigate();
  const { routes } = useSession();
  // An import answers with the id of what it made under another name.
  const openNew = (answer: Row) => {
    const row = { id: answer.runId ?? answer.importId, ...answer };
    if (textOf(valueAt(row, register.key ?? 'id')) && routes.read(recordRoute(register)))
      void navigate(recordPath(register, row));
  };
  return toolsOf(routes, register)
    .toReversed()
    .map((offer) => (
      <button
        key={offer.verb}
        className={`button ${offer.verb ? '' : 'primary'}`}
        onClick={() => ask({ offer, onDone: offer.route.path.startsWith(listRoute(register)) ? openNew : undefined })}
      >
        {offer.label}
      </button>
    ));
}

export function ListPage({ register }: { register: Register }) {
  const { routes, agencies, roles } = useSession();
  const [{ view: viewLabel, ...filters }, change] = useAddressQuery();
  const queues = useQueues().filter((queue) => queue.register === register && queue.rows.length > 0);
  const services = register.services === 'apart' ? routes.servicesWith(listRoute(register)) : [];
  const views = register.views ? [ALL, ...register.views] : [];
  const view = views.find(({ label }) => label === viewLabel) ?? ALL;

  const hasOneAgency = agencies.length === 1 && roles.length === 1;
  const fields = fieldsOf(listOf(routes, register)?.query ?? {}, {
    fields: register.filters ?? USUAL_FILTERS,
    without: hasOneAgency ? ['agency'] : [],
  });
  const narrowing = Object.keys(filters).filter((name) => name !== 'service');
  const unseen = narrowing.filter((name) => !fields.some((field) => field.name === name));
  const clear = () => change(Object.fromEntries(narrowing.map((name) => [name, ''])));

  return (
    <>
      <Heading title={register.title} about={register.about}>
        {Object.entries(register.downloads ?? {}).map(
          ([path, label]) =>
            routes.read(path) && (
              <a key={path} className="button" href={path} download>
                {label}
              </a>
            ),
        )}
        <Tools register={register} />
      </Heading>
      <section className="card" aria-label={register.title}>
        {views.length + services.length > 0 && (
          <div className="views" role="group" aria-label="Views">
            {views.map((each) => {
              const waiting = queues.find((queue) => queue.view === each);
              return (
                <button
                  key={each.label}
                  aria-pressed={each === view}
                  onClick={() => change({ view: each === ALL ? '' : each.label })}
                >
                  {each.label} {waiting && <span className="count">{waiting.count}</span>}
                </button>
              );
            })}
            {services.map((service) => (
              <button
                key={service}
                aria-pressed={service === (filters.service ?? services[0])}
                onClick={() => change({ service })}
              >
                {wordFor(service)}
              </button>
            ))}
          </div>
        )}
        {fields.length + narrowing.length > 0 && (
          <div className="filters">
            <Filters fields={fields} query={filters} onChange={change} />
            {unseen.length > 0 && (
              <span className="badge moving">Narrowed by {unseen.map(labelOf).join(', ').toLowerCase()}</span>
            )}
            {narrowing.length > 0 && (
              <button className="button" onClick={clear}>
                Clear filters
              </button>
            )}
          </div>
        )}
        <RegisterTable
          register={register}
          query={{ ...filters, ...view.query }}
          empty={
            narrowing.length > 0 ? (
              <Empty title="Nothing matches">Change or clear the filters.</Empty>
            ) : (
              <Empty title={register.empty ?? (view.queue ? 'Nothing is waiting' : 'Nothing here yet')}>
                Each {register.noun}
                {view === ALL ? '' : ' in this state'} will be listed here.
              </Empty>
            )
          }
        />
      </section>
    </>
  );
}
