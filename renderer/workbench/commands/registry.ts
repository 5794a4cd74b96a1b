import { isTyping, shortcutOf } from '../../ui/shortcuts';
import type { MenuAction } from '../dialogs/ActionMenu';
import { useDialogs } from '../dialogs/store';
import { followingTab } from '../focus/focus';
import { reportError } from '../notices/store';
import type { Command, Target } from './command';

let registered: Command[] = [];
let findTarget = (): Target => ({});

export function registerCommands(commands: Command[], targetFinder: () => Target): void {
  findTarget = targetFinder;
  registered = commands.toSorted((a, b) => (a.order ?? 100) - (b.order ?? 100));
}

export function allCommands(): readonly Command[] {
  return registered;
}

/** What a command acts on, unless it is given something else. */
export const currentTarget = (): Target => findTarget();

function execute(action: () => unknown): void {
  (async () => followingTab(action))().catch(reportError);
}

export function runCommand(id: string, target: Target = currentTarget()): void {
  const action = registered.find((command) => command.id === id)?.prepare(target);
  if (action) execute(action);
}

/** The commands of one place that apply to the target. */
export function actionsFor(place: NonNullable<Command['places']>[number], target: Target): MenuAction[] {
  return registered.flatMap((command) => {
    const action = command.places?.includes(place) && command.prepare(target);
    return action ? [{ ...command, group: Math.floor((command.order ?? 100) / 10), run: () => execute(action) }] : [];
  });
}

/** Whether the key is meant for the control that has the focus, and not for the window as a whole. */
export function isLocalKey(event: Parameters<typeof shortcutOf>[0]): boolean {
  const shortcut = shortcutOf(event);
  return (
    !['Control', 'Meta', 'Alt', 'AltGraph', 'Shift', 'Tab'].includes(event.key) &&
    !registered.some((command) => command.shortcut === shortcut && !command.onlyInEntryList)
  );
}

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  const shortcut = shortcutOf(event);
  const inEntryList = !isTyping(event) && Boolean(document.activeElement?.closest('[role=tree], [data-entry-list]'));
  const candidates = registered.filter(
    (command) =>
      command.shortcut === shortcut &&
      !(command.notWhileTyping && isTyping(event)) &&
      (inEntryList || !command.onlyInEntryList),
  );
  if (candidates.length === 0) return;
  const target = currentTarget();
  const action =
    useDialogs.getState().open.length === 0 && candidates.map((command) => command.prepare(target)).find(Boolean);
  // Even when there is nothing to do, keep the browser from saving or reloading the page.
  if (action || /^(Mod\+[SLKJE]|F5|Alt\+Arrow(Left|Right))$/.test(shortcut)) event.preventDefault();
  if (action) execute(action);
}
