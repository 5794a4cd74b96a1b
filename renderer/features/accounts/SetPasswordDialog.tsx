import { type ReactNode, useState } from 'react';
import type { PasswordOptions } from '../../../shared/ipc/accounts';
import type { EntryRef } from '../../../shared/ipc/request';
import { toBytes } from '../../../shared/model/bytes';
import { splitDn } from '../../../shared/model/dn-path';
import { type PasswordScheme, schemeOf } from '../../../shared/values/password-scheme';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { Button } from '../../ui/controls/Button';
import { Checkbox, SelectField, TextField } from '../../ui/controls/Field';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { showCheckPassword } from './CheckPasswordDialog';
import { PasswordFields } from './PasswordFields';

type Method = 'server' | 'typed' | PasswordScheme;

/** One value of the draft that is being edited or added. */
interface DraftTarget {
  description: string;
  /** The value is the entry's one password, so the server may set it instead. */
  isSole: boolean;
  commit(value: Uint8Array): Promise<void>;
}

interface SetPasswordProps {
  entry: EntryRef;
  options: PasswordOptions;
  draft?: DraftTarget;
  close(): void;
}

const SCHEME_NAMES: Partial<Record<PasswordScheme, string>> = { CRYPT: 'CRYPT (bcrypt)', SSHA: 'SSHA (SHA-1, weak)' };

function methodsOf({ byServer, schemes }: PasswordOptions, draft?: DraftTarget): Partial<Record<Method, string>> {
  return {
    ...(byServer && (!draft || draft.isSole) && { server: 'Hashed by the server' }),
    ...Object.fromEntries(schemes.map(({ scheme }) => [scheme, SCHEME_NAMES[scheme] ?? scheme])),
    ...(draft && { typed: 'As typed: a ready hash, or clear text' }),
  };
}

/** A server that lacks a scheme stores the hash all the same, so only a bind tells. */
async function proveHash(entry: EntryRef, password: string, scheme: PasswordScheme): Promise<void> {
  const { verdict } = await request('password.check', { ...entry, password });
  if (verdict === 'wrong')
    notifyWarning(
      `The new password does not bind as ${splitDn(entry.dn).rdn}: the server seems not to know ${scheme}. Set it again in another way, or undo it.`,
    );
}

function SetPasswordDialog({ entry, options, draft, close }: SetPasswordProps): ReactNode {
  const methods = methodsOf(options, draft);
  const [method, setMethod] = useState<Method>(
    methods.server ? 'server' : (options.schemes.find(({ needs }) => !needs)?.scheme ?? 'SSHA'),
  );
  const [password, setPassword] = useState('');
  const [oldPassword, setOldPassword] = useState('');
  const [requireChange, setRequireChange] = useState(false);
  const action = useAction();
  const scheme = method === 'server' || method === 'typed' ? undefined : method;
  const intoDraft = method === 'server' ? undefined : draft;
  const needs = options.schemes.find((offered) => offered.scheme === scheme)?.needs;

  const submit = async (): Promise<void> => {
    if (intoDraft) {
      await intoDraft.commit(toBytes(scheme ? await request('password.hash', { password, scheme }) : password));
      return close();
    }
    const old = (!scheme && oldPassword) || undefined;
    const outcome = await reviewPlan(
      await request('password.plan', { ...entry, password, oldPassword: old, scheme, requireChange }),
    );
    // After a refusal the dialog stays, for another try.
    if (!outcome?.applied) return;
    close();
    if (scheme && options.canCheck) await proveHash(entry, password, scheme);
  };
  const ready = password !== '' && !options.refusal && !action.busy;
  return (
    <Dialog
      title={`${draft && !draft.isSole ? draft.description : 'Password'} of ${splitDn(entry.dn).rdn}`}
      place={<OnConnection connectionId={entry.connectionId} />}
      onCancel={close}
      onSubmit={() => ready && action.run(submit)}
      actions={
        <Button type="submit" variant="primary" disabled={!ready}>
          {intoDraft ? 'Set value' : 'Review'}
        </Button>
      }
    >
      {options.refusal ? (
        <FailureMessage failure={options.refusal} />
      ) : (
        <>
          <PasswordFields onChange={setPassword} />
          {Object.keys(methods).length > 1 && (
            <SelectField label="Stored as" value={method} options={methods} onChange={setMethod} />
          )}
          {needs && <p className="muted small">The server needs {needs} for this scheme.</p>}
          {method === 'typed' && password && !schemeOf(toBytes(password)) && (
            <Warning>This is no hash. Whoever may read the attribute will see the password.</Warning>
          )}
          {method === 'server' && (
            <TextField
              label="Current password"
              type="password"
              hint="For changing your own. Leave it empty to reset someone else's."
              value={oldPassword}
              onChange={setOldPassword}
            />
          )}
          {options.canRequireChange && !intoDraft && (
            <Checkbox label="Must be changed at the next logon" value={requireChange} onChange={setRequireChange} />
          )}
        </>
      )}
      {action.failure && <FailureMessage failure={action.failure} />}
      {!draft && options.canCheck && (
        <p>
          <button
            type="button"
            className="link"
            onClick={() => {
              close();
              void showCheckPassword(entry);
            }}
          >
            Check a password instead…
          </button>
        </p>
      )}
    </Dialog>
  );
}

export async function showSetPassword(entry: EntryRef, draft?: DraftTarget): Promise<void> {
  const options = await request('password.options', { connectionId: entry.connectionId });
  // Active Directory's password is not a value that can be read or edited.
  const target = options.byServer === 'unicodePwd' ? undefined : draft;
  await showDialog((close) => (
    <SetPasswordDialog entry={entry} options={options} draft={target} close={() => close()} />
  ));
}
