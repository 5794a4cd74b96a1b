import './palette.css';
import { Search } from 'lucide-react';
import {
  Fragment,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { meaningsOf } from '../../../shared/search/typed-text';
import { OnConnection, useNeedsNaming } from '../../directory/connections/ConnectionName';
import { useCurrentConnection } from '../../directory/connections/current';
import { useConnection } from '../../directory/connections/store';
import { useMatches } from '../../directory/entries/use-matches';
import { useLibrary } from '../../directory/searches/library';
import { ListOption } from '../../ui/controls/ListOption';
import { Spinner } from '../../ui/loading/Loading';
import { shortcutLabel } from '../../ui/shortcuts';
import { MiddleText } from '../../ui/text/MiddleText';
import { SafeText } from '../../ui/text/SafeText';
import type { Target } from '../../workbench/commands/command';
import { followingTab } from '../../workbench/focus/focus';
import { reportError } from '../../workbench/notices/store';
import { type Choice, commandChoices, directoryChoices, libraryChoices, urlChoices } from './choices';
import { closePalette, openPalette, usePalette } from './store';

interface Offer {
  choices: Choice[];
  note?: string;
  busy?: boolean;
  /** The first choice may yet change, so Enter must wait for the server. */
  unsettled?: boolean;
}

function useOffer(text: string, target: Target | undefined): Offer {
  const library = useLibrary();
  const connection = useConnection(target?.connectionId);
  const connectionId = connection?.server && connection.id;
  const isCommand = text.startsWith('>');
  const meanings = isCommand ? {} : meaningsOf(text);
  const { name, url, problem } = meanings;
  const { matches, more, failure, busy } = useMatches(connectionId && name ? { connectionId, text: name } : undefined);
  if (!target) return { choices: [] };
  if (isCommand) {
    const choices = commandChoices(text.slice(1), target);
    return { choices, note: choices.length === 0 ? 'No command matches.' : undefined };
  }
  const own = libraryChoices(text, library);
  if (url) return { choices: urlChoices(url, connectionId) };
  if (!connectionId) return { choices: own, note: 'Connect to a server to find entries, or type > for commands.' };
  const where = connection.profile.name;
  const notes: [applies: unknown, note: string | undefined][] = [
    [problem, problem],
    [!name, text.trim() ? undefined : `Type a name, mail address or uid to find it on ${where}.`],
    [busy, `Searching ${where}…`],
    [failure, failure?.message],
    [more, `There are more on ${where}. Keep typing.`],
    [matches.length === 0, `No entry on ${where} matches.`],
  ];
  return {
    choices: [...own, ...directoryChoices(meanings, name ? matches : [], connectionId)],
    note: notes.find(([applies]) => applies)?.[1],
    busy,
    unsettled: busy && own.length === 0 && !meanings.filter,
  };
}

function choose({ run }: Choice): void {
  if (!run) return;
  closePalette({ refocus: true });
  (async () => followingTab(run))().catch(reportError);
}

function ChoiceLabel({ choice: { icon, title, detail = '', shortcut, run } }: { choice: Choice }): ReactNode {
  return (
    <>
      {icon}
      <MiddleText className={`match-name ${run ? '' : 'muted'}`} text={title} />
      <span className="grow truncate muted small">
        <SafeText text={detail} />
      </span>
      {shortcut && <kbd>{shortcutLabel(shortcut)}</kbd>}
    </>
  );
}

export function Palette(): ReactNode {
  const { text, origin } = usePalette();
  const connectionId = useCurrentConnection();
  // A connection may open, and become the current one, while the user types.
  const isAsOpened = origin?.target.connectionId === connectionId;
  const target = origin && (isAsOpened ? origin.target : { tab: origin.target.tab, connectionId });
  const { choices, note, busy, unsettled } = useOffer(text, target);
  const namesConnection = useNeedsNaming(connectionId) && text.trim() !== '';
  const listId = useId();
  const input = useRef<HTMLInputElement>(null);
  const [activeKey, setActiveKey] = useState<string>();
  const [entered, setEntered] = useState(false);
  const picked = choices.findIndex(({ key }) => key === activeKey);
  const active = Math.max(0, picked);
  const choice = choices[active];

  useLayoutEffect(() => {
    if (origin) input.current?.focus();
    setActiveKey(undefined);
  }, [origin]);
  useEffect(() => {
    if (!entered || unsettled) return;
    setEntered(false);
    if (choice) choose(choice);
  }, [entered, unsettled, choice]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const keys: Record<string, () => unknown> = {
      ArrowDown: () => setActiveKey(choices[(active + 1) % choices.length]?.key),
      ArrowUp: () => setActiveKey(choices.at(active - 1)?.key),
      Enter: () => (unsettled && picked < 0 ? setEntered(true) : choice && choose(choice)),
      Escape: () => closePalette({ refocus: true }),
    };
    if (!keys[event.key]) return;
    event.preventDefault();
    keys[event.key]?.();
  };

  return (
    <div className="palette">
      <label className="palette-box" onPointerDown={() => openPalette()}>
        {busy ? <Spinner /> : <Search />}
        <input
          ref={input}
          role="combobox"
          aria-label="Find or run a command"
          aria-expanded={!!origin}
          aria-controls={origin && listId}
          aria-activedescendant={choice && `${listId}-${active}`}
          placeholder="Find a person, paste a DN or filter, or type > for commands"
          autoComplete="off"
          spellCheck={false}
          value={text}
          onFocus={() => openPalette()}
          onBlur={() => document.hasFocus() && closePalette({ refocus: false })}
          onKeyDown={onKeyDown}
          onChange={({ target }) => {
            openPalette(target.value);
            setActiveKey(undefined);
            setEntered(false);
          }}
        />
        <kbd>{shortcutLabel('Mod+K')}</kbd>
      </label>
      {origin && (
        // biome-ignore lint/a11y/noStaticElementInteractions: keeps the focus in the field while the list is scrolled
        <div className="popover palette-list" onMouseDown={(event) => event.preventDefault()}>
          <p id={`${listId}-title`} hidden={!namesConnection} className="palette-place small muted">
            Matches {connectionId && <OnConnection connectionId={connectionId} />}
          </p>
          <div id={listId} role="listbox" aria-labelledby={`${listId}-title`}>
            {choices.map((one, index) => (
              <Fragment key={one.key}>
                {one.section && one.section !== choices[index - 1]?.section && (
                  <div aria-hidden className="palette-section section-title">
                    {one.section}
                  </div>
                )}
                <ListOption
                  id={`${listId}-${index}`}
                  active={index === active}
                  disabled={!one.run}
                  onPoint={() => setActiveKey(one.key)}
                  onPick={() => choose(one)}
                >
                  <ChoiceLabel choice={one} />
                </ListOption>
              </Fragment>
            ))}
          </div>
          {note && (
            <p role="status" className="muted small suggestion-note">
              <SafeText text={note} />
            </p>
          )}
        </div>
      )}
    </div>
  );
}
