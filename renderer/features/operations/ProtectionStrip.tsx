import type { ReactNode } from 'react';
import { useReadOnly } from '../../directory/connections/store';
import { useEditor } from '../../directory/slots/editor-context';
import { entryQuery } from '../../directory/slots/entry-query';
import { Button } from '../../ui/controls/Button';
import { runCommand } from '../../workbench/commands/registry';
import { canProtect, readProtection } from './protection';

const protection = entryQuery(readProtection);

function Strip(): ReactNode {
  const { connectionId, view } = useEditor();
  const readOnly = useReadOnly(connectionId);
  if (!protection.useAnswer().value) return null;
  return (
    <section aria-label="Protection" className="protection-strip row">
      <span className="chip">Protected</span>
      <span className="muted grow">from accidental deletion, and from being moved</span>
      {!readOnly && (
        <Button compact onClick={() => runCommand('entry.liftProtection', { connectionId, dn: view.dn })}>
          Lift protection…
        </Button>
      )}
    </section>
  );
}

export function ProtectionStrip(): ReactNode {
  const { connectionId, view } = useEditor();
  return canProtect({ connectionId, dn: view.dn }) && <Strip />;
}
