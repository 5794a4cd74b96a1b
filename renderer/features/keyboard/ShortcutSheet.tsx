import './keyboard.css';
import type { ReactNode } from 'react';
import { shortcutLabel } from '../../ui/shortcuts';
import { allCommands } from '../../workbench/commands/registry';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { type KeyList, LOCAL_KEYS } from './local-keys';

function commandKeys(inEntryList: boolean): KeyList {
  return allCommands().flatMap(
    ({ title, shortcut, onlyInEntryList = false }): KeyList =>
      shortcut && onlyInEntryList === inEntryList ? [[title.replace('…', ''), shortcut]] : [],
  );
}

export function ShortcutSheet({ close }: { close(): void }): ReactNode {
  const groups = { Commands: commandKeys(false), 'On selected entries': commandKeys(true), ...LOCAL_KEYS };
  return (
    <Dialog title="Keyboard shortcuts" wide cancelLabel="Close" onCancel={close}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section aria-label="Shortcuts" tabIndex={0} className="shortcut-sheet">
        {Object.entries(groups).map(([title, keys]) => (
          <section key={title} aria-label={title}>
            <h3 className="section-title">{title}</h3>
            <dl>
              {keys.map(([does, ...shortcuts]) => (
                <div key={does} className="row">
                  <dt className="grow">{does}</dt>
                  {shortcuts.map((shortcut) => (
                    <dd key={shortcut}>
                      <kbd>{shortcutLabel(shortcut)}</kbd>
                    </dd>
                  ))}
                </div>
              ))}
            </dl>
          </section>
        ))}
      </section>
      <p className="muted small">For every other command, press {shortcutLabel('Mod+K')} and type &gt;.</p>
    </Dialog>
  );
}
