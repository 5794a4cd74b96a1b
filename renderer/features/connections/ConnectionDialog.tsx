import { importConnections } from './exchange';
import './connections.css';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { ConnectionSummary } from '../../../shared/ipc/connections';
import type { Failure } from '../../../shared/model/failure';
import type { ServerTest } from '../../../shared/model/link';
import type { Profile } from '../../../shared/model/profile';
import { changed } from '../../../shared/model/profile-change';
import { ResultCode } from '../../../shared/model/result-codes';
import { needsPassword, sameLink } from '../../../shared/model/server-urls';
import { Button } from '../../ui/controls/Button';
import { Checkbox } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { request } from '../../workbench/requests/bridge';
import { AdvancedSettings } from './AdvancedSettings';
import { CredentialFields, NameFields, ServerFields } from './ConnectionFields';
import { type FormProps, formOf, profileOf, withLdaps } from './form';
import { openForms } from './open-forms';
import { TestResults } from './TestResults';

type Task = 'test' | 'save' | 'connect';

const demandsTls = (failure?: Failure): boolean =>
  failure?.code === ResultCode.strongerAuthRequired || failure?.code === ResultCode.confidentialityRequired;

function keepsLink(existing: ConnectionSummary | undefined, form: Profile): boolean {
  try {
    return !!existing?.server && sameLink(existing.profile, profileOf(form));
  } catch {
    return false;
  }
}

function TlsOffer({ form, change }: FormProps): ReactNode {
  return (
    <div className="row">
      <Button onClick={() => change({ startTls: true })}>Switch to StartTLS</Button>
      <Button onClick={() => change({ url: withLdaps(form.url) })}>Switch to ldaps://</Button>
    </div>
  );
}

export function ConnectionDialog({ existing, close }: { existing?: ConnectionSummary; close(): void }): ReactNode {
  const [form, setForm] = useState(() => formOf(existing?.profile));
  const latest = useRef(form);
  const [typed, setTyped] = useState('');
  const [keep, setKeep] = useState(true);
  const [task, setTask] = useState<Task>();
  const [tests, setTests] = useState<ServerTest[]>([]);
  const action = useAction();
  const outcome = useRef<HTMLDivElement>(null);
  const { id } = form;

  const [change] = useState(() => (fields: Partial<Profile>): void => {
    latest.current = { ...latest.current, ...fields };
    setForm(latest.current);
    setTests([]);
  });
  useEffect(() => {
    openForms.set(id, (decided) => change(changed(latest.current, decided)));
    return () => void openForms.delete(id);
  }, [id, change]);
  useEffect(() => {
    if (action.failure || tests.length > 0) outcome.current?.scrollIntoView({ block: 'nearest' });
  }, [action.failure, tests]);

  const run = (next: Task): void =>
    action.run(async () => {
      setTask(next);
      setTests([]);
      // An empty field of an existing connection means the password in use, the saved one, or a question.
      const password = form.mechanism === 'EXTERNAL' || (existing && !typed) ? undefined : typed;
      const profile = profileOf(latest.current);
      if (next === 'test') return setTests(await request('connections.test', { profile, password }));
      if (next === 'connect') await request('connections.open', { profile, password });
      if (keep) await request('connections.save', { profile: profileOf(latest.current), password });
      close();
    });
  const importInstead = (): void =>
    action.run(async () => {
      setTask(undefined);
      if (await importConnections()) close();
    });
  const cancel = (): void => {
    void request('connections.cancelOpen', { connectionId: id });
    close();
  };

  const staysOpen = keep && !typed && keepsLink(existing, form);
  const isIdle = !action.busy && form.url.trim() !== '';
  const running = action.busy ? task : undefined;
  const failures = [action.failure, ...tests.flatMap(({ steps }) => steps.map(({ failure }) => failure))];
  const emptyMeans = form.keychain ? 'In the keychain' : existing?.server ? 'Unchanged' : 'Asked for';
  return (
    <Dialog
      wide
      title={existing ? `Edit ${existing.profile.name}` : 'New connection'}
      onCancel={cancel}
      onSubmit={() => run(staysOpen ? 'save' : 'connect')}
      actions={
        <>
          <Button disabled={!isIdle} onClick={() => run('test')}>
            {running === 'test' ? 'Testing…' : 'Test'}
          </Button>
          {keep && !existing?.server && (
            <Button disabled={!isIdle} onClick={() => run('save')}>
              Save only
            </Button>
          )}
          <Button type="submit" variant="primary" disabled={!form.url.trim()}>
            {running === 'connect' ? 'Connecting…' : staysOpen ? 'Save' : 'Connect'}
          </Button>
        </>
      }
    >
      <ServerFields form={form} change={change} />
      <CredentialFields
        form={form}
        change={change}
        password={typed}
        placeholder={existing && needsPassword(form) ? emptyMeans : undefined}
        mayKeep={keep}
        onPassword={setTyped}
      />
      <NameFields form={form} change={change} />
      <div className="row form-switches">
        <Checkbox label="Read-only" value={!!form.readOnly} onChange={(readOnly) => change({ readOnly })} />
        {!existing?.saved && <Checkbox label="Save this connection" value={keep} onChange={setKeep} />}
        <span className="grow" />
        {!existing && (
          <button type="button" className="link" onClick={importInstead}>
            Import from Larch or Apache Directory Studio…
          </button>
        )}
      </div>
      <AdvancedSettings form={form} change={change} open={existing?.server?.bases.length === 0} />
      {(action.failure || tests.length > 0) && (
        <div ref={outcome} className="stack">
          <TestResults tests={tests} />
          {action.failure && action.failure.kind !== 'cancelled' && <FailureMessage failure={action.failure} />}
          {failures.some(demandsTls) && !form.startTls && !/^\s*ldap[si]:/i.test(form.url) && (
            <TlsOffer form={form} change={(fields) => action.run(async () => change(fields))} />
          )}
        </div>
      )}
    </Dialog>
  );
}
