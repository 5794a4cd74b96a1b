import { type ReactNode, useCallback, useEffect } from 'react';
import type { AccountAction, AccountStatus, Moment } from '../../../shared/ipc/accounts';
import { rdnLabel } from '../../../shared/model/dn-path';
import { formatDate } from '../../../shared/values/generalized-time';
import { relativeTime } from '../../../shared/values/relative-time';
import { useReadOnly } from '../../directory/connections/store';
import { DnLink } from '../../directory/entries/DnLink';
import { isAccount } from '../../directory/entries/entry-facts';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { useEditor } from '../../directory/slots/editor-context';
import { classes } from '../../ui/classes';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useRemote } from '../../ui/loading/use-remote';
import { SafeText } from '../../ui/text/SafeText';
import { reportError } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { usePasswordChecks } from './store';

const isPast = (moment?: Moment): boolean => typeof moment === 'number' && moment < Date.now();

function Fact({ label, title, children }: { label: string; title?: string; children: ReactNode }): ReactNode {
  return (
    <li title={title}>
      <span className="muted">{label}</span> {children}
    </li>
  );
}

function When({ label, moment }: { label: string; moment?: Moment }): ReactNode {
  if (moment === undefined) return null;
  const date = moment === 'never' ? undefined : new Date(moment);
  return (
    <Fact label={label} title={date && formatDate(date)}>
      {date ? relativeTime(date) : 'never'}
    </Fact>
  );
}

function AccountFacts({ connectionId, status }: { connectionId: string; status: AccountStatus }): ReactNode {
  const { badPasswords, passwordSet, passwordExpires, accountExpires, lastLogon, policy } = status;
  return (
    <ul className="account-facts small">
      {badPasswords !== undefined && <Fact label="Bad passwords">{badPasswords}</Fact>}
      <When label="Password set" moment={passwordSet} />
      <When label={isPast(passwordExpires) ? 'Password expired' : 'Password expires'} moment={passwordExpires} />
      <When label={isPast(accountExpires) ? 'Account expired' : 'Account expires'} moment={accountExpires} />
      <When label="Last logon" moment={lastLogon} />
      {policy && (
        <Fact label={policy.assumed ? 'Policy, assumed' : 'Policy'}>
          <DnLink connectionId={connectionId} dn={policy.dn} text={rdnLabel(policy.dn).value} />
        </Fact>
      )}
    </ul>
  );
}

function Strip(): ReactNode {
  const { connectionId, view } = useEditor();
  const readOnly = useReadOnly(connectionId);
  // It follows the view, which is new at each read of the entry.
  const {
    value: status,
    failure,
    reload,
  } = useRemote(useCallback(() => request('account.status', { connectionId, dn: view.dn }), [connectionId, view]));
  useEffect(() => usePasswordChecks.subscribe(reload), [reload]);
  if (failure)
    return (
      <div className="account-strip">
        <FailureMessage tone="warning" lead="The account's state is unknown." failure={failure} />
      </div>
    );
  if (!status) return null;
  const { disabled, partlyDisabled, expired, locked, mustChange, causes } = status;
  const button = (action: AccountAction, title: string): ReactNode => (
    <Button
      compact
      onClick={() =>
        request('account.plan', { connectionId, dn: view.dn, action })
          .then(reviewPlan)
          .catch(reportError)
          .finally(reload)
      }
    >
      {title}
    </Button>
  );
  return (
    <section aria-label="Account" className="account-strip">
      <div className="row">
        <div role="status" className="row grow">
          <span className={classes('chip', disabled ? 'account-bad' : 'account-good')}>
            {partlyDisabled ? 'Partly disabled' : disabled ? 'Disabled' : 'Enabled'}
          </span>
          {locked && <span className="chip account-bad">Locked</span>}
          {expired && <span className="chip account-bad">Expired</span>}
          {isPast(status.passwordExpires) && <span className="chip account-notice">Password expired</span>}
          {mustChange && <span className="chip account-notice">Must change password</span>}
        </div>
        {!readOnly && (
          <>
            {locked && button('unlock', 'Unlock')}
            {mustChange
              ? button('waiveChange', 'Waive password change')
              : button('requireChange', 'Require password change')}
            {(disabled || expired) && button('enable', 'Enable')}
            {(!disabled || partlyDisabled) && button('disable', 'Disable')}
          </>
        )}
      </div>
      {causes && (
        <div className="small">
          <SafeText text={causes.join(' ')} />
        </div>
      )}
      <AccountFacts connectionId={connectionId} status={status} />
    </section>
  );
}

export function AccountStrip(): ReactNode {
  const editor = useEditor();
  return isAccount(editor) && <Strip key={editor.id} />;
}
