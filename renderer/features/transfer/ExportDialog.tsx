import { type ReactNode, useState } from 'react';
import type { ExportOutcome, ExportSettings, FormatName } from '../../../shared/ipc/export';
import type { Selection, SelectionRef } from '../../../shared/ipc/selection';
import { parseDn } from '../../../shared/model/dn';
import { rebaseDn, splitDn } from '../../../shared/model/dn-path';
import { toFailure } from '../../../shared/model/failure';
import { countEntries, plural } from '../../../shared/model/wording';
import { isElsewhere } from '../../../shared/search/elsewhere';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { namesOf } from '../../directory/connections/names';
import { findConnection } from '../../directory/connections/store';
import { Button } from '../../ui/controls/Button';
import { Checkbox, SelectField, TextField } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { SafeText } from '../../ui/text/SafeText';
import { splitNames } from '../../ui/text/split-names';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { notifyDone, notifyFailure, notifyWarning } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';

type Scope = 'sub' | 'one' | 'base';

const ENTRY_SCOPES = { sub: 'The entry and all below it', one: 'Its children', base: 'The entry alone' };
const SELECTION_SCOPES = { base: 'These entries alone', sub: 'These entries and all below them' };
const FORMATS: Record<FormatName, string> = {
  ldif: 'LDIF',
  csv: 'CSV',
  xlsx: 'Excel (XLSX)',
  json: 'JSON',
  dsml: 'DSML v2',
};

async function announce(running: Promise<ExportOutcome | undefined>): Promise<void> {
  try {
    const outcome = await running;
    if (!outcome) return;
    const { count, savedAs, failure, references, warning } = outcome;
    const done = `Exported ${countEntries(count)} to ${savedAs}.${warning ? ` ${warning}` : ''}`;
    if (failure) notifyWarning(`The export is incomplete: only ${countEntries(count)} went to ${savedAs}.`, failure);
    else if (references.length > 0) {
      const urls = references.slice(0, 3).map(([url]) => url);
      notifyWarning(`${done} Not followed: ${plural(references.length, 'reference')}, to ${urls.join(' and ')}`);
    } else (warning ? notifyWarning : notifyDone)(done);
  } catch (error) {
    const failure = toFailure(error);
    if (failure.kind === 'cancelled') notifyDone('The export was cancelled. Nothing was kept.');
    else notifyFailure(failure, 'Nothing was exported.');
  }
}

function nameOf(selection: Selection): string {
  if (!('dns' in selection)) return 'the search results';
  const { dns } = selection;
  return dns.length === 1 && !dns.some(isElsewhere) ? splitDn(dns[0] ?? '').rdn : countEntries(dns.length);
}

export function ExportDialog({ connectionId, selection, close }: SelectionRef & { close(): void }): ReactNode {
  const isSearch = 'resultId' in selection;
  const dns = isSearch ? [] : selection.dns;
  const base = dns.length === 1 && !dns.some(isElsewhere) ? dns[0] : undefined;
  const server = findConnection(connectionId)?.server;
  const [scope, setScope] = useState<Scope>(base === undefined ? 'base' : 'sub');
  const [ownColumns, setOwnColumns] = useState(false);
  const [names, setNames] = useState('');
  const [settings, setSettings] = useState<ExportSettings>({});
  const action = useAction();
  const { format = 'ldif', foldAt, operational = false, withoutPasswords = false, suffix } = settings;
  const change = (fields: ExportSettings): void => setSettings({ ...settings, ...fields });
  const ownSuffix =
    server?.bases.find((top) => top && namesOf(connectionId).isWithin(dns[0] ?? '', top)) ?? server?.defaultBase ?? '';

  const send = (): Promise<ExportOutcome | undefined> => {
    const attributes = splitNames(names);
    if (isSearch) return request('export.search', { connectionId, ...selection, ownColumns, attributes, settings });
    if (base === undefined)
      return request('export.selection', { connectionId, dns, subtrees: scope === 'sub', attributes, settings });
    return request('export.run', { connectionId, spec: { base, scope, filter: '', attributes }, settings });
  };
  const start = async (): Promise<void> => {
    for (const dn of Object.values(suffix ?? {})) parseDn(dn);
    close();
    await announce(send());
  };
  return (
    <Dialog
      title={`Export ${nameOf(selection)}`}
      place={<OnConnection connectionId={connectionId} />}
      onCancel={close}
      onSubmit={() => action.run(start)}
      actions={
        <Button type="submit" variant="primary" autoFocus>
          Export
        </Button>
      }
    >
      {!isSearch && (
        <SelectField<Scope>
          label="What"
          options={base === undefined ? SELECTION_SCOPES : ENTRY_SCOPES}
          value={scope}
          onChange={setScope}
        />
      )}
      <SelectField label="Format" options={FORMATS} value={format} onChange={(chosen) => change({ format: chosen })} />
      {isSearch && <Checkbox label="Only the search's attributes" value={ownColumns} onChange={setOwnColumns} />}
      {!ownColumns && (
        <TextField label="Attributes" placeholder="All, or a list such as cn mail" value={names} onChange={setNames} />
      )}
      <Checkbox label="Add operational attributes" value={operational} onChange={(on) => change({ operational: on })} />
      <Checkbox
        label="Leave out passwords"
        value={withoutPasswords}
        onChange={(on) => change({ withoutPasswords: on })}
      />
      {format === 'ldif' && (
        <Checkbox
          label="Fold long lines"
          value={foldAt !== 0}
          onChange={(on) => change({ foldAt: on ? undefined : 0 })}
        />
      )}
      <Checkbox
        label="Replace the suffix in DNs and DN values"
        value={suffix !== undefined}
        onChange={(on) => change({ suffix: on ? { from: ownSuffix, to: '' } : undefined })}
      />
      {suffix && (
        <div className="row">
          <TextField
            className="grow"
            label="Old suffix"
            required
            value={suffix.from}
            onChange={(from) => change({ suffix: { ...suffix, from } })}
          />
          <TextField
            className="grow"
            label="New suffix"
            required
            value={suffix.to}
            onChange={(to) => change({ suffix: { ...suffix, to } })}
          />
        </div>
      )}
      {suffix?.to && base !== undefined && namesOf(connectionId).isWithin(base, suffix.from) && (
        <p className="muted small">
          The top entry becomes <SafeText text={rebaseDn(base, suffix.from, suffix.to)} breaksAtCommas />
        </p>
      )}
      {!withoutPasswords && <p className="muted">The file holds any passwords that you may read.</p>}
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}
