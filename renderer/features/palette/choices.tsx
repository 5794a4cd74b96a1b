import { ArrowRight, type LucideIcon, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Match, SearchSpec } from '../../../shared/ipc/search';
import type { Library } from '../../../shared/ipc/workspace';
import { splitDn } from '../../../shared/model/dn-path';
import { containing, formatFilter } from '../../../shared/model/filter';
import type { LdapUrl } from '../../../shared/model/ldap-url';
import { looseText } from '../../../shared/model/text-folding';
import type { Meanings } from '../../../shared/search/typed-text';
import { namesOf } from '../../directory/connections/names';
import { findConnection, otherHolders } from '../../directory/connections/store';
import { waysToOpen } from '../../directory/connections/url-ways';
import { EntryIcon } from '../../directory/entries/EntryIcon';
import { libraryItems } from '../../directory/searches/library-items';
import { openEntry, openSearch } from '../../directory/slots/actions';
import type { Target } from '../../workbench/commands/command';
import { allCommands } from '../../workbench/commands/registry';

export interface Choice {
  key: string;
  section?: string;
  icon: ReactNode;
  title: string;
  detail?: string;
  shortcut?: string;
  /** Missing for a command that does not apply here. */
  run?(): unknown;
}

const iconOf = (Icon: LucideIcon | undefined): ReactNode =>
  Icon ? <Icon className="muted" /> : <span className="lucide" />;

function hasWords(text: string, typed: string): boolean {
  return looseText(typed)
    .split(/\s+/)
    .every((word) => looseText(text).includes(word));
}

/** Every command; those that apply come first. */
export function commandChoices(typed: string, target: Target): Choice[] {
  const bare = (title: string): string => title.replace(/…$/, '');
  const starts = (title: string): number => Number(looseText(title).startsWith(looseText(typed.trim())));
  return allCommands()
    .filter(({ title }) => hasWords(title, typed))
    .map(({ id, title, icon, shortcut, prepare }): Choice => {
      const run = prepare(target);
      return { key: id, title, shortcut, run, icon: iconOf(icon), section: run ? undefined : 'Not available here' };
    })
    .sort(
      (a, b) =>
        Number(!a.run) - Number(!b.run) ||
        starts(b.title) - starts(a.title) ||
        bare(a.title).localeCompare(bare(b.title)),
    );
}

export function libraryChoices(typed: string, library: Library): Choice[] {
  return libraryItems(library)
    .filter(({ title, section }) => !typed.trim() || (section !== 'Recent searches' && hasWords(title, typed)))
    .map((item) => ({ ...item, icon: iconOf(item.icon) }));
}

export function urlChoices(url: LdapUrl, currentId: string | undefined): Choice[] {
  return waysToOpen(url, currentId).map((way) => ({ ...way, icon: iconOf(way.icon) }));
}

/** Where the matches come from too. */
function everywhere(connectionId: string): Partial<SearchSpec> {
  const { server, dataRoots = [] } = findConnection(connectionId) ?? {};
  const base = server?.defaultBase;
  const otherBases = dataRoots.filter((root) => root !== base);
  return otherBases.length > 0 ? { base, otherBases } : {};
}

export function directoryChoices({ dn, filter, name }: Meanings, matches: Match[], connectionId: string): Choice[] {
  const open = (entryDn: string, on = connectionId): void =>
    openEntry({ connectionId: on, dn: entryDn }, { reveal: true });
  const search = (key: string, title: string, text: string, detail?: string): Choice => ({
    key,
    title,
    detail,
    icon: iconOf(Search),
    run: () => openSearch(connectionId, { ...everywhere(connectionId), filter: text }, { run: true }),
  });
  const choices: Choice[] = [];
  const isBase = (text: string): boolean =>
    !!findConnection(connectionId)?.server?.bases.some((base) => namesOf(connectionId).same(base, text));
  if (dn && (splitDn(dn).parent || isBase(dn))) {
    const icon = iconOf(ArrowRight);
    choices.push({ key: 'dn', icon, title: 'Go to', detail: dn, run: () => open(dn) });
    for (const { id, profile } of otherHolders(dn, connectionId))
      choices.push({ key: `dn:${id}`, icon, title: `Open on ${profile.name}`, detail: dn, run: () => open(dn, id) });
  }
  if (filter) choices.push(search('filter', 'Run the filter', filter, filter));
  for (const match of matches) {
    const detail = [match.mail, match.dn].filter(Boolean).join(' · ');
    choices.push({
      key: `entry:${match.dn}`,
      section: 'Entries',
      icon: <EntryIcon kind={match.kind} />,
      title: match.name,
      detail,
      run: () => open(match.dn),
    });
  }
  if (name && !filter) {
    const filters = ['cn', 'uid', 'mail', 'ou'].map((attribute) => containing(attribute, name));
    choices.push(search('all', `List all that contain “${name}”`, formatFilter({ type: 'or', filters })));
  }
  return choices;
}
