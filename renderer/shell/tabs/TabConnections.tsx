import type { ReactNode } from 'react';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { connectionsOf } from '../../directory/connections/current';
import type { Tab } from '../../workbench/tabs/store';

export function TabConnections({ tab }: { tab: Tab }): ReactNode {
  return connectionsOf(tab).map((id) => <OnConnection key={id} connectionId={id} brief />);
}
