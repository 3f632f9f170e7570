import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Refusal } from '../api/client';
import type { Row } from '../api/row';
import { withFieldNamed } from '../format/words';
import { Notice } from '../ui/states';
import { bodyOf, draftOf, type Errors } from './draft';
import type { Field } from './fields';
import { Inputs } from './inputs';

interface FormProps {
  fields: Field[];
  start?: Row;
  submit: string;
  isDestructive?: boolean;
  change: { isPending: boolean; error: Error | null };
  onSubmit: (body: Row) => void;
  onCancel?: () => void;
  /** Shown above the inputs. */
  children?: ReactNode;
  /** Shown below them. */
  outcome?: ReactNode;
}

/** Shows the console's own refusals, and then the API's, each beside its field. */
export function Form({
  fields,
  start,
  submit,
  isDestructive,
  change,
  onSubmit,
  onCancel,
  children,
  outcome,
}: FormProps) {
  const form = useRef<HTMLFormElement>(null);
  const [draft, setDraft] = useState(() => draftOf(fields, start));
  const [ownErrors, setOwnErrors] = useState<Errors>({});
  const hasOwnErrors = Object.keys(ownErrors).length > 0;
  const errors = !hasOwnErrors && change.error instanceof Refusal ? change.error.fieldErrors : ownErrors;

  useEffect(() => {
    form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [ownErrors, change.error]);

  return (
    <form
      ref={form}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        const read = bodyOf(fields, draft);
        setOwnErrors(read.errors);
        if (Object.keys(read.errors).length === 0 && !change.isPending) onSubmit(read.body);
      }}
    >
      <div className="form-body">
        {children}
        {fields.length > 0 && <Inputs fields={fields} draft={draft} errors={errors} onChange={setDraft} />}
        {outcome}
      </div>
      <div className="form-foot">
        {hasOwnErrors && <Notice tone="bad">Mend the marked fields.</Notice>}
        {!hasOwnErrors && change.error && <Notice tone="bad">{withFieldNamed(change.error.message)}</Notice>}
        {onCancel && (
          <button type="button" className="button" onClick={onCancel}>
            Go back
          </button>
        )}
        <button className={`button ${isDestructive ? 'danger' : 'primary'}`} aria-disabled={change.isPending}>
          {change.isPending ? 'Working…' : submit}
        </button>
      </div>
    </form>
  );
}
