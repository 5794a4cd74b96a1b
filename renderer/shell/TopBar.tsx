import { ArrowLeft, ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCurrentConnection } from '../directory/connections/current';
import { useConnection } from '../directory/connections/store';
import { Palette } from '../features/palette/Palette';
import { IconButton } from '../ui/controls/Button';
import { shortcutLabel } from '../ui/shortcuts';
import { allCommands, runCommand } from '../workbench/commands/registry';
import { travel, useTabs } from '../workbench/tabs/store';
import { ConnectionSwitcher } from './ConnectionSwitcher';

/** One element, so that it is not drawn again with each step through the tabs. */
const PALETTE = <Palette />;

export function TopBar(): ReactNode {
  const { visited, position } = useTabs();
  const connectionId = useConnection(useCurrentConnection())?.id;
  const buttons = allCommands().filter(({ places }) => places?.includes('top-bar'));
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        <IconButton icon={ArrowLeft} label="Back" disabled={position <= 0} onClick={() => travel(-1)} />
        <IconButton
          icon={ArrowRight}
          label="Forward"
          disabled={position >= visited.length - 1}
          onClick={() => travel(1)}
        />
        <ConnectionSwitcher />
      </div>
      {PALETTE}
      <div className="top-bar-side end">
        {buttons.map(
          ({ id, icon, title, shortcut, prepare }) =>
            icon && (
              <IconButton
                key={id}
                icon={icon}
                label={title}
                title={shortcut ? `${title} · ${shortcutLabel(shortcut)}` : title}
                disabled={!prepare({ connectionId })}
                onClick={() => runCommand(id)}
              />
            ),
        )}
      </div>
    </header>
  );
}
