import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { lineage, rdnLabel } from '../../../shared/model/dn-path';
import { textsOf } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import { valueKind } from '../../../shared/values/display';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { namesOf } from '../../directory/connections/names';
import { useConnection } from '../../directory/connections/store';
import { liveValues } from '../../directory/drafts/draft';
import { DnLink } from '../../directory/entries/DnLink';
import { EntryIcon } from '../../directory/entries/EntryIcon';
import { useEditor } from '../../directory/slots/editor-context';
import { Picture } from '../../directory/values/PictureValue';
import { Button } from '../../ui/controls/Button';
import { MiddleText } from '../../ui/text/MiddleText';
import { actionsFor, currentTarget, runCommand } from '../../workbench/commands/registry';
import { MenuButton } from '../../workbench/dialogs/ActionMenu';
import { Slot } from './Slot';

function initials(name: string): string {
  const letters = name.split(/\s+/).flatMap((word) => /\p{L}/u.exec(word)?.[0] ?? []);
  return [letters[0], letters.length > 1 ? letters.at(-1) : ''].join('').toUpperCase();
}

function Breadcrumbs({ connectionId, dn }: { connectionId: string; dn: string }): ReactNode {
  const bases = useConnection(connectionId)?.server?.bases ?? [];
  const all = lineage(dn);
  const base = bases.find((candidate) => namesOf(connectionId).isWithin(dn, candidate));
  const steps = base ? all.slice(lineage(base).length - 1) : all;
  return (
    <nav aria-label="Breadcrumbs" className="breadcrumbs" title={dn}>
      {steps.map((step, index) => {
        const { type, value } = rdnLabel(step);
        const text = index === 0 ? step : `${type}=${value}`;
        return (
          <span key={step}>
            {index > 0 && ' › '}
            {step === dn ? <MiddleText text={text} /> : <DnLink connectionId={connectionId} dn={step} text={text} />}
          </span>
        );
      })}
    </nav>
  );
}

export function EntryHeader(): ReactNode {
  const { connectionId, view, draft } = useEditor();
  const { dn } = view;
  const kind = entryKind(textsOf(view, 'objectClass'));
  const personName = kind === 'person' ? (textsOf(view, 'displayName')[0] ?? textsOf(view, 'cn')[0]) : undefined;
  const title = personName ?? (rdnLabel(dn).value || 'Root DSE');
  const monogram = (kind === 'person' && initials(title)) || <EntryIcon plain kind={kind} />;
  const photo = draft.flatMap((attribute) =>
    liveValues(attribute).filter((value) => attribute.info.binary && valueKind(attribute.info, value) === 'picture'),
  )[0];
  return (
    <div className="entry-header">
      <span className="avatar" aria-hidden={!photo}>
        {photo ? <Picture value={photo} alt={`Picture of ${title}`} fallback={monogram} /> : monogram}
      </span>
      <div className="entry-title">
        <h1>
          <MiddleText text={title} />
        </h1>
        <OnConnection connectionId={connectionId} />
      </div>
      <Breadcrumbs connectionId={connectionId} dn={dn} />
      <div className="row">
        <Slot name="headerButtons" />
        <Button icon={Download} onClick={() => runCommand('transfer.export', { connectionId, dn })}>
          Export
        </Button>
        <MenuButton
          label="More actions"
          actions={() => actionsFor('entry', { ...currentTarget(), connectionId, dn })}
        />
      </div>
    </div>
  );
}
