import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { visibleText } from '../../shared/model/hidden-characters';
import { ConnectionIcon } from '../directory/connections/ConnectionIcon';
import { ConnectionTag } from '../directory/connections/ConnectionTag';
import { ensureConnected } from '../directory/connections/connect';
import { currentConnection, makeCurrent, useCurrentConnection } from '../directory/connections/current';
import { useConnection, useConnections } from '../directory/connections/store';
import { ConnectionLabel } from '../features/tree/ConnectionLabel';
import { shortcutLabel } from '../ui/shortcuts';
import { MiddleText } from '../ui/text/MiddleText';
import { runCommand } from '../workbench/commands/registry';
import { chooseBelow } from '../workbench/dialogs/choose';

const BUTTON_ID = 'connection-switcher';

export const SWITCH_SHORTCUT = 'Mod+J';

export async function switchConnection(): Promise<void> {
  const choices = useConnections.getState().connections.map((connection) => ({
    id: connection.id,
    text: connection.profile.name,
    content: <ConnectionLabel connection={connection} />,
  }));
  const id = await chooseBelow(BUTTON_ID, { label: 'Work on', align: 'start', choices, chosen: currentConnection() });
  makeCurrent(id);
  if (id) await ensureConnected(id);
}

/** Shows the current connection. */
export function ConnectionSwitcher(): ReactNode {
  const connection = useConnection(useCurrentConnection());
  if (!useConnections(({ connections }) => connections.length > 0)) return null;
  const name = connection && visibleText(connection.profile.name) + (connection.server ? '' : ' (not connected)');
  const label = `Working on ${name ?? 'no server'}`;
  return (
    <button
      id={BUTTON_ID}
      type="button"
      className="button connection-switcher"
      aria-label={label}
      aria-haspopup="menu"
      title={`${label} · ${shortcutLabel(SWITCH_SHORTCUT)} switches`}
      onClick={() => runCommand('connection.switch')}
    >
      {connection && <ConnectionIcon connection={connection} />}
      <MiddleText text={connection?.profile.name ?? 'No server'} className={connection?.server ? undefined : 'muted'} />
      <ConnectionTag label={connection?.profile.label} />
      <ChevronDown className="muted" />
    </button>
  );
}
