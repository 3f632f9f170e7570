import { useState } from 'react';
import { Refusal, upload, withQuery } from '../api/client';
import { useChange } from '../api/hooks';
import type { Route } from '../api/routes';
import { isRow, type Row, rowsOf, textOf } from '../api/row';
import { labelOf } from '../format/words';
import type { Action } from '../pages/page';
import { Card, Figures } from '../ui/layout';
import { PartsTable, RecordView } from '../ui/record';
import { Notice } from '../ui/states';
import { fieldsOf } from './fields';
import { Form } from './form';

const COUNTS: Record<string, string> = { create: 'New', change: 'Changed', unchanged: 'Unchanged' };

function DryRun({ answer }: { answer: Row }) {
  const { problems, warnings } = answer;
  if (answer.valid === false) {
    return (
      <>
        <Notice tone="bad">The file cannot be loaded. Mend the rows below, and choose it again.</Notice>
        <RecordView row={{ problems, warnings }} />
      </>
    );
  }
  const counts = Object.entries(isRow(answer.counts) ? answer.counts : {});
  const changes = rowsOf(answer.changes).filter(({ action }) => action !== 'unchanged');
  return (
    <>
      <Notice tone="good">The file is in order. This was a dry run: nothing has changed yet.</Notice>
      <Figures figures={counts.map(([name, count]) => [COUNTS[name] ?? labelOf(name), textOf(count)])} />
      <RecordView row={{ warnings, ...answer, changes }} title="Totals" without={['dryRun', 'valid', 'counts']} />
    </>
  );
}

interface UploadProps {
  route: Route;
  address: string;
  action: Action;
  onDone: (answer: Row) => void;
  onCancel: () => void;
}

/** Where the route has a dry run, a file is loaded only after the same file, with the same choices, has passed one. */
export function Upload({ route, address, action, onDone, onCancel }: UploadProps) {
  const [file, setFile] = useState<File>();
  const [sent, setSent] = useState(0);
  const [checked, setChecked] = useState<Row>();
  const needsDryRun = 'dryRun' in (route.query.properties ?? {}) && (!checked || checked.valid === false);
  const nameField = ['name', 'fileName'].find((name) => route.query.properties?.[name]?.maxLength);

  const fields = fieldsOf(route.query, { ...action, without: ['dryRun', nameField ?? '', ...(action.without ?? [])] });

  const change = useChange(async (choices: Row, key) => {
    if (!file) throw new Refusal(400, { detail: 'Choose a file.' });
    const query = Object.fromEntries(Object.entries(choices).map(([name, value]) => [name, String(value)]));
    if (nameField) query[nameField] = file.name;
    setSent(0);
    const answer = await upload(
      withQuery(address, { ...query, dryRun: needsDryRun ? 'true' : undefined }),
      file,
      key,
      setSent,
    );
    if (needsDryRun) setChecked(answer);
    else onDone(answer);
  });
  const problems = change.error instanceof Refusal ? rowsOf(change.error.problem.problems) : [];
  const outcome = (
    <>
      {' '}
      {change.isPending && (
        <label className="progress">
          {sent < 1 ? `Sending: ${Math.floor(sent * 100)}%` : 'Sent. Fisc is reading it.'}
          <progress value={sent < 1 ? sent : undefined} />
        </label>
      )}
      {checked && <DryRun answer={checked} />}
      {problems.length > 0 && (
        <Card title="Problems">
          <PartsTable label="Problems" rows={problems} />
        </Card>
      )}
    </>
  );

  return (
    <div onChange={() => setChecked(undefined)}>
      <Form
        fields={fields}
        submit={needsDryRun ? 'Check the file' : 'Load the file'}
        change={change}
        onSubmit={change.mutate}
        onCancel={onCancel}
        outcome={outcome}
      >
        <p>{action.says ?? `${route.summary}.`}</p>
        <label className="field drop">
          <span>File</span>
          <input
            type="file"
            disabled={change.isPending}
            // Without this, choosing a mended file of the same name would raise no change.
            onClick={({ currentTarget }) => void (currentTarget.value = '')}
            onChange={({ target }) => {
              setFile(target.files?.[0]);
              change.reset();
            }}
          />
        </label>
      </Form>
    </div>
  );
}
