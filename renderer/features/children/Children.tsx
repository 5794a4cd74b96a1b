import { useReadOnly } from '../../directory/connections/store';
import { openSearch } from '../../directory/slots/actions';
import '../../directory/slots/related-entries.css';
import { Plus, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { splitDn } from '../../../shared/model/dn-path';
import { formatCount } from '../../../shared/model/wording';
import { DnLink } from '../../directory/entries/DnLink';
import { EntryIcon } from '../../directory/entries/EntryIcon';
import { useEditor } from '../../directory/slots/editor-context';
import { entryQuery } from '../../directory/slots/entry-query';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { SafeText } from '../../ui/text/SafeText';
import { runCommand } from '../../workbench/commands/registry';
import { request } from '../../workbench/requests/bridge';

const { useAnswer: useChildren, forget } = entryQuery((entry) => request('children.first', entry));

export function Children(): ReactNode {
  const { connectionId, view } = useEditor();
  const writable = !useReadOnly(connectionId);
  const { value, failure = value?.failure } = useChildren();
  if (!value && !failure) return <Loading>Reading the children…</Loading>;
  const listAll = (): unknown => openSearch(connectionId, { base: view.dn, scope: 'one' }, { run: true });
  return (
    <div className="related-entries">
      <div className="row">
        {writable && (
          <Button icon={Plus} onClick={() => runCommand('entry.new', { connectionId, dn: view.dn })}>
            New entry…
          </Button>
        )}
        <Button icon={Search} onClick={listAll}>
          List all in a search
        </Button>
        {failure && <Button onClick={forget}>Try again</Button>}
        {value?.more && <span className="muted">Only {formatCount(value.children.length)} are shown here.</span>}
      </div>
      {failure && <FailureMessage failure={failure} />}
      {value?.children.length === 0 && !failure && <p className="muted">No children that this connection can see.</p>}
      <ul aria-label="Children">
        {value?.children.map(({ dn, kind, remark }) => (
          <li key={dn} className="row related-entry">
            <EntryIcon kind={kind} />
            <DnLink connectionId={connectionId} dn={dn} text={splitDn(dn).rdn} />
            <span className="remark truncate muted small">
              <SafeText text={remark} />
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function ChildCount(): ReactNode {
  const { value } = useChildren();
  return value && `${formatCount(value.children.length)}${value.more ? '+' : ''}`;
}
