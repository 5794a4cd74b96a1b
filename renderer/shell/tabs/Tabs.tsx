import { Activity, type ReactNode, useEffect, useRef, type WheelEvent } from 'react';
import { followActiveTab } from '../../directory/connections/current';
import { GuardedPane } from '../../ui/failures/CrashBoundary';
import { isLocalKey } from '../../workbench/commands/registry';
import { type Tab, useTabs } from '../../workbench/tabs/store';
import { Welcome } from '../Welcome';
import { TabHandle } from './TabHandle';
import { TabListButton } from './TabList';

/** Most mice have only a vertical wheel. */
function scrollSideways({ currentTarget, deltaX, deltaY, ctrlKey }: WheelEvent): void {
  if (!ctrlKey && Math.abs(deltaY) > Math.abs(deltaX)) currentTarget.scrollLeft += deltaY;
}

function TabStrip({ tabs, activeId }: { tabs: Tab[]; activeId?: string }): ReactNode {
  const strip = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const handles = [...(strip.current?.children ?? [])];
    const active = handles.find(({ ariaSelected }) => ariaSelected === 'true');
    // The window, or a tab before the active one, can change its width at any time.
    const observer = new ResizeObserver((changes) => {
      if (changes.some(({ target }) => target.isConnected))
        active?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
    });
    for (const element of [strip.current, ...handles]) if (element) observer.observe(element);
    return () => observer.disconnect();
  }, [activeId]);
  return (
    <div className="tab-bar">
      <div ref={strip} role="tablist" aria-label="Open tabs" className="tab-strip" onWheel={scrollSideways}>
        {tabs.map((tab, index) => (
          <TabHandle key={tab.id} tab={tab} index={index} active={tab.id === activeId} />
        ))}
      </div>
      <TabListButton count={tabs.length} />
    </div>
  );
}

export function Tabs(): ReactNode {
  const { tabs, activeId } = useTabs();
  if (tabs.length === 0) return <Welcome />;
  return (
    <>
      <TabStrip tabs={tabs} activeId={activeId} />
      {tabs.map((tab, index) => (
        <Activity key={tab.id} mode={tab.id === activeId ? 'visible' : 'hidden'}>
          <div
            role="tabpanel"
            aria-labelledby={`tab-${index}`}
            tabIndex={-1}
            className="tab-panel"
            // Not on focus, which also returns here by itself, as when the form of a new connection closes.
            onPointerDownCapture={followActiveTab}
            onKeyDownCapture={(event) => isLocalKey(event) && followActiveTab()}
          >
            <GuardedPane name="This tab">
              <tab.kind.View tab={tab} />
            </GuardedPane>
          </div>
        </Activity>
      ))}
    </>
  );
}
