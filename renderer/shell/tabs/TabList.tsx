import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { parentDn } from '../../../shared/model/dn-path';
import { formatCount } from '../../../shared/model/wording';
import { followActiveTab } from '../../directory/connections/current';
import { shortcutLabel } from '../../ui/shortcuts';
import { MiddleText } from '../../ui/text/MiddleText';
import { SafeText } from '../../ui/text/SafeText';
import { runCommand } from '../../workbench/commands/registry';
import { chooseBelow } from '../../workbench/dialogs/choose';
import { followingTab } from '../../workbench/focus/focus';
import { openTab, type Tab, useTabs } from '../../workbench/tabs/store';
import { TabConnections } from './TabConnections';

const BUTTON_ID = 'tab-list';

export const LIST_SHORTCUT = 'Mod+E';

function ListedTab({ tab }: { tab: Tab }): ReactNode {
  const { icon, title, mark } = tab.kind.useLabel(tab);
  return (
    <>
      {icon}
      <span className="grow listed-tab">
        <span className="row">
          <span className="grow">
            <SafeText text={title} />
          </span>
          {mark}
          <TabConnections tab={tab} />
        </span>
        {tab.dn && <MiddleText className="muted small" text={parentDn(tab.dn)} />}
      </span>
    </>
  );
}

export async function listTabs(): Promise<void> {
  const { tabs, activeId } = useTabs.getState();
  const choices = tabs.map((tab, index) => ({
    id: tab.id,
    text: document.getElementById(`tab-${index}`)?.textContent ?? '',
    content: <ListedTab tab={tab} />,
  }));
  const id = await chooseBelow(BUTTON_ID, { label: 'All tabs', align: 'end', choices, chosen: activeId });
  const tab = useTabs.getState().tabs.find((open) => open.id === id);
  if (!tab) return;
  followingTab(() => openTab(tab));
  followActiveTab();
}

export function TabListButton({ count }: { count: number }): ReactNode {
  const label = count > 1 ? `List all ${formatCount(count)} tabs` : 'List all tabs';
  return (
    <button
      id={BUTTON_ID}
      type="button"
      className="button quiet compact"
      aria-label={label}
      aria-haspopup="menu"
      title={`${label} · ${shortcutLabel(LIST_SHORTCUT)}`}
      onClick={() => runCommand('tab.list')}
    >
      {count > 1 && formatCount(count)}
      <ChevronDown />
    </button>
  );
}
