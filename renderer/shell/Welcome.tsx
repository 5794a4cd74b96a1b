import './welcome.css';
import { FlaskConical, FolderOpen, Server } from 'lucide-react';
import type { ReactNode } from 'react';
import { useConnections } from '../directory/connections/store';
import icon from '../icon.svg';
import { runCommand } from '../workbench/commands/registry';

const WAYS = [
  {
    command: 'connection.add',
    Icon: Server,
    title: 'Connect to a server',
    // biome-ignore lint/plugin: words for the reader
    text: 'OpenLDAP, Active Directory, 389 DS or any other.',
  },
  {
    command: 'file.open',
    Icon: FolderOpen,
    title: 'Open an LDIF file',
    text: 'Browse and edit a backup. You can also drop it here.',
  },
  {
    command: 'demo.open',
    Icon: FlaskConical,
    title: 'Try the demo',
    text: 'A made-up company to explore. It needs no server.',
  },
];

export function Welcome(): ReactNode {
  const connections = useConnections((state) => state.connections);
  if (connections.length > 0) {
    const connected = connections.some(({ server }) => server);
    return (
      <p className="centered muted">
        {connected ? 'Choose an entry in the tree.' : 'Choose a connection in the sidebar.'}
      </p>
    );
  }
  return (
    <div className="centered">
      <img src={icon} alt="" width={48} height={48} />
      <h1>Welcome to Larch</h1>
      <p className="muted">Browse, edit and export an LDAP directory.</p>
      <div className="welcome-ways">
        {WAYS.map(({ command, Icon, title, text }) => (
          <button
            key={command}
            type="button"
            aria-label={title}
            aria-describedby={command}
            onClick={() => runCommand(command)}
          >
            <Icon />
            <strong>{title}</strong>
            <span id={command} className="muted">
              {text}
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}
