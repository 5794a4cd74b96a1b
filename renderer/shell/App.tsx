import './app.css';
import './tabs/tabs.css';
import { type ReactNode, useEffect, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { FileDrop } from '../features/files/FileDrop';
import { Sidebar } from '../features/tree/Sidebar';
import { GuardedPane, GuardedStrip } from '../ui/failures/CrashBoundary';
import { useScale } from '../ui/scale';
import { Dialogs } from '../workbench/dialogs/Dialog';
import { Notices } from './Notices';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import { Tabs } from './tabs/Tabs';
import { warmUp } from './warm-up';

const SIDEBAR_WIDTH = 300;
const SIDEBAR_SHARE = 0.3;

export function App(): ReactNode {
  useEffect(warmUp, []);
  const [sidebarWidth] = useState(Math.min(SIDEBAR_WIDTH * useScale(), innerWidth * SIDEBAR_SHARE));
  return (
    <div className="app">
      <GuardedStrip name="The top bar">
        <TopBar />
      </GuardedStrip>
      <Group className="workspace">
        <Panel defaultSize={sidebarWidth} minSize={180} maxSize="50%" groupResizeBehavior="preserve-pixel-size">
          <GuardedPane name="The tree">
            <Sidebar />
          </GuardedPane>
        </Panel>
        <Separator className="splitter" aria-label="Sidebar width" />
        <Panel>
          <main className="content">
            <Tabs />
          </main>
        </Panel>
      </Group>
      <GuardedStrip name="The status bar">
        <StatusBar />
      </GuardedStrip>
      <GuardedStrip name="A notice">
        <Notices />
      </GuardedStrip>
      <GuardedStrip name="A dialog">
        <Dialogs />
      </GuardedStrip>
      <FileDrop />
    </div>
  );
}
