import { X } from 'lucide-react';
import { Activity, type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { classes } from '../ui/classes';
import { CrashBoundary, GuardedPane } from '../ui/failures/CrashBoundary';
import { focusActiveTab } from '../workbench/focus/focus';
import { closeTabs, cycleTabs, keepTab, openTab, type Tab, useTabs } from '../workbench/tabs/store';
import { Welcome } from './Welcome';

const closeOne = ({ id }: Tab): void => void closeTabs((tab) => tab.id === id);

function TabHandle({ tab, index, active }: { tab: Tab; index: number; active: boolean }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!active) return;
    element.current?.scrollIntoView({ inline: 'nearest' });
    if (document.activeElement?.closest('.tab-strip')) element.current?.focus();
  }, [active]);

  const onKeyDown = ({ key, altKey }: KeyboardEvent): void => {
    if (!altKey && (key === 'ArrowLeft' || key === 'ArrowRight')) cycleTabs(key === 'ArrowLeft' ? -1 : 1);
    else if (key === 'Delete') closeOne(tab);
    else if (key === 'Enter') focusActiveTab();
  };
  return (
    <div
      ref={element}
      id={`tab-${index}`}
      role="tab"
      aria-selected={active}
      tabIndex={active ? 0 : -1}
      className={classes('tab', tab.transient && 'transient')}
      title={tab.dn}
      onClick={() => openTab(tab)}
      onDoubleClick={() => keepTab(tab.id)}
      onAuxClick={({ button }) => button === 1 && closeOne(tab)}
      onKeyDown={onKeyDown}
    >
      <CrashBoundary fallback={() => 'Tab'}>
        <tab.kind.Label tab={tab} />
      </CrashBoundary>
      {/* For the mouse alone: a tab cannot hold a button, and the keyboard has the Close tab command. */}
      <span
        className="tab-close"
        title="Close tab"
        aria-hidden
        onClick={(event) => {
          event.stopPropagation();
          closeOne(tab);
        }}
      >
        <X />
      </span>
    </div>
  );
}

export function Tabs(): ReactNode {
  const { tabs, activeId } = useTabs();
  if (tabs.length === 0) return <Welcome />;
  return (
    <>
      <div role="tablist" aria-label="Open tabs" className="tab-strip">
        {tabs.map((tab, index) => (
          <TabHandle key={tab.id} tab={tab} index={index} active={tab.id === activeId} />
        ))}
      </div>
      {tabs.map((tab, index) => (
        <Activity key={tab.id} mode={tab.id === activeId ? 'visible' : 'hidden'}>
          <div role="tabpanel" aria-labelledby={`tab-${index}`} tabIndex={-1} className="tab-panel">
            <GuardedPane name="This tab">
              <tab.kind.View tab={tab} />
            </GuardedPane>
          </div>
        </Activity>
      ))}
    </>
  );
}
