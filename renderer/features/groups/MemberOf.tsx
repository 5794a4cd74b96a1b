import { useReadOnly } from '../../directory/connections/store';
import { MiddleText } from '../../ui/text/MiddleText';
import '../../directory/slots/related-entries.css';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Membership } from '../../../shared/ipc/groups';
import { parentDn, rdnLabel } from '../../../shared/model/dn-path';
import { formatCount } from '../../../shared/model/wording';
import { DnLink } from '../../directory/entries/DnLink';
import { EntryIcon } from '../../directory/entries/EntryIcon';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { useEditor } from '../../directory/slots/editor-context';
import { Button, IconButton } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { SafeText } from '../../ui/text/SafeText';
import { reportError } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { showAddToGroup } from './AddToGroupDialog';
import { forgetMemberships, useMemberships } from './memberships';

const HOW = { direct: 'direct', primary: 'primary group', reported: 'according to memberOf' };

const nameOf = (dn: string): string => rdnLabel(dn).value;

function GroupRow({
  group: { dn, how, through, inCycle },
  writable,
}: {
  group: Membership;
  writable: boolean;
}): ReactNode {
  const { connectionId, view } = useEditor();
  const remove = (): Promise<unknown> =>
    request('group.planRemove', { connectionId, dn, member: view.dn }).then(reviewPlan).catch(reportError);
  const route = how === 'nested' ? `through ${through.map(nameOf).join(' › ')}` : HOW[how];
  return (
    <li className="row related-entry" aria-label={nameOf(dn)}>
      <EntryIcon kind="group" />
      <DnLink connectionId={connectionId} dn={dn} text={nameOf(dn)} />
      <span className="remark truncate muted small">
        <SafeText text={parentDn(dn)} />
      </span>
      {inCycle && (
        <span className="chip" title="Through other groups, this group is a member of itself.">
          in a cycle
        </span>
      )}
      <MiddleText className="membership-route muted small" text={route} />
      <span className="membership-action">
        {writable && how === 'direct' && (
          <IconButton compact label={`Remove from ${nameOf(dn)}`} icon={X} onClick={remove} />
        )}
      </span>
    </li>
  );
}

export function MemberOf(): ReactNode {
  const { connectionId, view } = useEditor();
  const writable = !useReadOnly(connectionId);
  const { value, failure } = useMemberships();
  if (!value && !failure) return <Loading>Looking for groups…</Loading>;
  return (
    <div className="related-entries">
      {failure && <FailureMessage failure={failure} />}
      {value?.failure && <FailureMessage tone="warning" lead="There may be more groups." failure={value.failure} />}
      {value?.groups.length === 0 && <p className="muted">In no group that this connection can see.</p>}
      <ul aria-label="Groups">
        {value?.groups.map((group) => (
          <GroupRow key={group.dn} group={group} writable={writable} />
        ))}
      </ul>
      <div className="row">
        {writable && (
          <Button icon={Plus} onClick={() => showAddToGroup({ connectionId, selection: { dns: [view.dn] } })}>
            Add to group…
          </Button>
        )}
        {failure && <Button onClick={forgetMemberships}>Try again</Button>}
      </div>
    </div>
  );
}

export function MembershipCount(): ReactNode {
  const { value } = useMemberships();
  return value && `${formatCount(value.groups.length)}${value.failure ? '+' : ''}`;
}
