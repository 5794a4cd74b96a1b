import { X } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useEffect, useRef } from 'react';
import { useNeedsNaming } from '../../directory/connections/ConnectionName';
import { connectionsOf, followActiveTab } from '../../directory/connections/current';
import { useConnections } from '../../directory/connections/store';
import { classes } from '../../ui/classes';
import { CrashBoundary } from '../../ui/failures/CrashBoundary';
import { MiddleText } from '../../ui/text/MiddleText';
import { focusActiveTab } from '../../workbench/focus/focus';
import { closeTabs, cycleTabs, keepTab, openTab, type Tab, type TabKind } from '../../workbench/tabs/store';
import { TabConnections } from './TabConnections';

interface TabHandleProps {
  tab: Tab;
  index: number;
  active: boolean;
}

const closeOne = ({ id }: Tab): void => void closeTabs((tab) => tab.id === id);

function useTooltip(tab: Tab, title: string): string {
  const ids = connectionsOf(tab);
  const names = useConnections(({ connections }) =>
    connections.flatMap(({ id, profile }) => (ids.includes(id) ? [profile.name] : [])).join(' and '),
  );
  return (tab.dn || title) + (useNeedsNaming(ids[0]) ? ` on ${names}` : '');
}

function Handle({
  tab,
  index,
  active,
  icon,
  title,
  mark,
}: TabHandleProps & ReturnType<TabKind['useLabel']>): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (active && document.activeElement?.closest('.tab-strip')) element.current?.focus();
  }, [active]);

  const onKeyDown = ({ key, altKey }: KeyboardEvent): void => {
    if (!altKey && (key === 'ArrowLeft' || key === 'ArrowRight')) cycleTabs(key === 'ArrowLeft' ? -1 : 1);
    else if (key === 'Delete') closeOne(tab);
    else if (key === 'Enter') {
      followActiveTab();
      focusActiveTab();
    }
  };
  return (
    <div
      ref={element}
      id={`tab-${index}`}
      role="tab"
      aria-selected={active}
      tabIndex={active ? 0 : -1}
      className={classes('tab', tab.transient && 'transient')}
      title={useTooltip(tab, title)}
      onClick={() => {
        openTab(tab);
        followActiveTab();
      }}
      onDoubleClick={() => keepTab(tab.id)}
      onAuxClick={({ button }) => button === 1 && closeOne(tab)}
      onKeyDown={onKeyDown}
    >
      {icon}
      <MiddleText text={title} />
      {mark}
      <TabConnections tab={tab} />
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

function Labelled(props: TabHandleProps): ReactNode {
  return <Handle {...props} {...props.tab.kind.useLabel(props.tab)} />;
}

export const TabHandle = memo(
  (props: TabHandleProps): ReactNode => (
    <CrashBoundary fallback={() => <Handle {...props} icon={null} title="Tab" />}>
      <Labelled {...props} />
    </CrashBoundary>
  ),
);
