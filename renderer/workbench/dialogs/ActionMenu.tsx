import { ChevronDown, Ellipsis, type LucideIcon } from 'lucide-react';
import { Fragment, type ReactNode, useRef } from 'react';
import { Button as AriaButton, Menu, MenuItem, MenuTrigger, Popover, Separator } from 'react-aria-components';
import { shortcutLabel } from '../../ui/shortcuts';
import { SafeText } from '../../ui/text/SafeText';
import { showDialog } from './store';

export interface MenuAction {
  title: string;
  icon?: LucideIcon;
  shortcut?: string;
  /** A line is drawn where this changes. */
  group?: number;
  run(): void;
}

interface MenuProps {
  label: string;
  actions: MenuAction[];
}

function Items({ label, actions, onClose }: MenuProps & { onClose?(): void }): ReactNode {
  return (
    <Menu aria-label={label} autoFocus="first" onClose={onClose}>
      {actions.map(({ title, icon: Icon, shortcut, group, run }, index) => (
        <Fragment key={title}>
          {index > 0 && actions[index - 1]?.group !== group && <Separator />}
          <MenuItem id={title} className="option" aria-label={title} textValue={title} onAction={run}>
            {Icon ? <Icon className="muted" /> : <span className="lucide" />}
            <span className="grow">
              <SafeText text={title} />
            </span>
            {shortcut && <kbd>{shortcutLabel(shortcut)}</kbd>}
          </MenuItem>
        </Fragment>
      ))}
    </Menu>
  );
}

/** `actions` is called when the menu opens, so that it lists what is possible then. */
export function MenuButton({
  label,
  showsLabel,
  actions,
}: {
  label: string;
  showsLabel?: boolean;
  actions(): MenuAction[];
}): ReactNode {
  return (
    <MenuTrigger>
      <AriaButton className="button" aria-label={label}>
        {showsLabel && label}
        {showsLabel ? <ChevronDown /> : <Ellipsis />}
      </AriaButton>
      <Popover className="popover" placement="bottom end">
        {() => <Items label={label} actions={actions()} />}
      </Popover>
    </MenuTrigger>
  );
}

function ContextMenu({ x, y, ...menu }: MenuProps & { x: number; y: number; onClose(): void }): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null);
  return (
    <>
      <span ref={anchor} style={{ position: 'fixed', left: x, top: y }} />
      <Popover
        className="popover"
        aria-label={menu.label}
        triggerRef={anchor}
        // Beside the point, where a long menu can slide up to fit. Below it, it would be cut off.
        placement="end top"
        offset={2}
        isOpen
        onOpenChange={menu.onClose}
      >
        <Items {...menu} />
      </Popover>
    </>
  );
}

export function showContextMenu(point: { x: number; y: number }, menu: MenuProps): void {
  if (menu.actions.length > 0) void showDialog((close) => <ContextMenu {...point} {...menu} onClose={() => close()} />);
}
