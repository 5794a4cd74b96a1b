import { Info, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { FilterRow, NoteRow } from '../../../shared/ipc/tree';
import { splitDn } from '../../../shared/model/dn-path';
import { describeFailure } from '../../../shared/model/failure';
import { formatCount, plural } from '../../../shared/model/wording';
import { FilterBox } from '../../ui/controls/Field';
import { notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';

const ASK_SERVER_AFTER_MS = 250;

export function FilterRowView({ row, focused }: { row: FilterRow; focused: boolean }): ReactNode {
  const { connectionId, dn, asksServer, matches } = row;
  const [text, setText] = useState(row.text);
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => {
    if (focused && document.activeElement?.matches('[role=tree]')) input.current?.focus({ preventScroll: true });
  }, [focused]);

  const change = (next: string): void => {
    setText(next);
    clearTimeout(timer.current);
    timer.current = setTimeout(
      () => request('tree.setFilter', { connectionId, dn, text: next }),
      asksServer ? ASK_SERVER_AFTER_MS : 0,
    );
  };
  return (
    <FilterBox
      ref={input}
      className="grow"
      label={`Filter ${splitDn(dn).rdn}`}
      placeholder={asksServer ? 'Ask the server by name' : 'Filter'}
      status={row.text ? `${formatCount(matches)} match` : undefined}
      tabIndex={-1}
      value={text}
      onChange={change}
      onKeyDown={({ key }) => key === 'Escape' && change('')}
    />
  );
}

export function noteText({ note, failure, references = [] }: NoteRow): string {
  switch (note) {
    case 'loading':
      return 'Loading…';
    case 'empty':
      return 'No children';
    case 'no-match':
      return 'Nothing matches';
    case 'no-bases':
      return 'The server lists no base: set a base DN…';
    case 'references':
      return `${plural(references.length, 'reference')} not followed`;
    case 'cut':
      return `Incomplete: ${failure?.kind === 'result' ? 'a server limit' : 'interrupted'}`;
    case 'failed':
      return failure?.message ?? 'Cannot be listed';
  }
}

export function NoteRowView({ row }: { row: NoteRow }): ReactNode {
  const { failure, references } = row;
  const detail = failure ? describeFailure(failure) : references?.map((urls) => urls.join(' or ')).join('\n');
  if (!detail)
    return <span className={row.note === 'no-bases' ? 'link truncate' : 'muted truncate'}>{noteText(row)}</span>;
  const explain = (): void =>
    notifyWarning(`Not all children of ${splitDn(row.dn).rdn} are listed.${failure ? '' : ` See ${detail}`}`, failure);
  return (
    <button
      type="button"
      tabIndex={-1}
      className={failure ? 'tree-explain tree-problem' : 'tree-explain muted'}
      title={detail}
      onClick={explain}
    >
      {failure ? <TriangleAlert /> : <Info />}
      <span className="truncate">{noteText(row)}</span>
    </button>
  );
}
