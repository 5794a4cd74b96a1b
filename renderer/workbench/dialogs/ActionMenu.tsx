import { ChevronDown, ChevronRight, Ellipsis, type LucideIcon } from 'lucide-react';
import { Fragment, type ReactNode, useRef } from 'react';
import {
  Button as AriaButton,
  Menu,
  MenuItem,
  MenuTrigger,
  Popover,
  Separator,
  SubmenuTrigger,
} from 'react-aria-components';
import { shortcutLabel } from '../../ui/shortcuts';
import { SafeText } from '../../ui/text/SafeText';
import { showDialog } from './store';

export interface MenuAction {
  title: string;
  icon?: LucideIcon;
  shortcut?: string;
  /** A line is drawn where this changes. */
  group?: number;
  /** The title of the submenu that holds it, if the menu is long. */
  submenu?: string;
  run(): void;
}

interface MenuProps {
  label: string;
  actions: MenuAction[];
}

/** A menu of up to this many items is quicker to read than to unfold. */
const MOST_UNFOLDED = 12;

function Item({ title, icon: Icon, shortcut, run }: Omit<MenuAction, 'run'> & { run?(): void }): ReactNode {
  return (
    <MenuItem id={title} className="option" aria-label={title} textValue={title} onAction={run}>
      {Icon ? <Icon className="muted" /> : <span className="lucide" />}
      <span className="grow">
        <SafeText text={title} />
      </span>
      {shortcut && <kbd>{shortcutLabel(shortcut)}</kbd>}
      {!run && <ChevronRight className="muted" />}
    </MenuItem>
  );
}

function Items({ label, actions, onClose }: MenuProps & { onClose?(): void }): ReactNode {
  const folded = actions.length > MOST_UNFOLDED ? actions.filter(({ submenu }) => submenu) : [];
  const direct = actions.filter((action) => !folded.includes(action));
  const submenus = [...new Set(folded.flatMap(({ submenu }) => submenu ?? []))].sort();
  return (
    <Menu aria-label={label} autoFocus="first" onClose={onClose}>
      {direct.map((action, index) => (
        <Fragment key={action.title}>
          {index > 0 && direct[index - 1]?.group !== action.group && <Separator />}
          <Item {...action} />
        </Fragment>
      ))}
      {submenus.length > 0 && <Separator />}
      {submenus.map((title) => (
        <SubmenuTrigger key={title}>
          <Item title={title} />
          <Popover className="popover" offset={4} crossOffset={-5}>
            <Menu onAction={onClose}>
              {folded.map((action) => action.submenu === title && <Item key={action.title} {...action} />)}
            </Menu>
          </Popover>
        </SubmenuTrigger>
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
