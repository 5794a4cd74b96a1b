import { History, type LucideIcon, Search, Star } from 'lucide-react';
import type { Library } from '../../../shared/ipc/workspace';
import { rdnLabel } from '../../../shared/model/dn-path';
import { inputError } from '../../../shared/model/failure';
import { request } from '../../workbench/requests/bridge';
import { ensureConnected } from '../connections/connect';
import { currentConnection } from '../connections/current';
import { connectionsHolding, findConnection } from '../connections/store';
import { openEntry, openSearch } from '../slots/actions';
import { changeLibrary, setBookmark } from './library';

export const SECTIONS = ['Saved searches', 'Bookmarks', 'Recent searches'] as const;

export interface LibraryItem {
  key: string;
  section: (typeof SECTIONS)[number];
  icon: LucideIcon;
  title: string;
  detail: string;
  run(): Promise<void>;
  remove?(): Promise<void>;
}

/** On the connection that it was made on; if that is gone, on an open one that holds the DN. */
async function onItsConnection(madeOn: string, dn: string, use: (connectionId: string) => unknown): Promise<void> {
  const holders = connectionsHolding(dn);
  const { id: connectionId } =
    findConnection(madeOn) ?? holders.find(({ id }) => id === currentConnection()) ?? holders[0] ?? {};
  if (!connectionId) throw inputError(`No open connection holds ${dn}.`, 'Connect to its server first.');
  if (await ensureConnected(connectionId)) use(connectionId);
}

const withServer = (connectionId: string, text: string): string =>
  [text, findConnection(connectionId)?.profile.name].filter(Boolean).join(' · ');

export function libraryItems({ saved, bookmarks, recent }: Library): LibraryItem[] {
  return [
    ...saved
      .toSorted((a, b) => a.name.localeCompare(b.name))
      .map(
        ({ connectionId, spec, ...search }): LibraryItem => ({
          key: search.id,
          section: 'Saved searches',
          icon: Search,
          title: search.name,
          detail: withServer(connectionId, spec.filter),
          run: () =>
            onItsConnection(connectionId, spec.base, (id) => openSearch(id, spec, { run: true, saved: search })),
          remove: () => changeLibrary(request('library.remove', { id: search.id })),
        }),
      ),
    ...bookmarks.map(
      ({ connectionId, dn }): LibraryItem => ({
        key: `bookmark:${connectionId}:${dn}`,
        section: 'Bookmarks',
        icon: Star,
        title: rdnLabel(dn).value || 'Root DSE',
        detail: withServer(connectionId, dn),
        run: () => onItsConnection(connectionId, dn, (id) => openEntry({ connectionId: id, dn }, { reveal: true })),
        remove: () => setBookmark({ connectionId, dn }, false),
      }),
    ),
    ...recent.map(
      ({ connectionId, spec }, index): LibraryItem => ({
        key: `recent:${index}`,
        section: 'Recent searches',
        icon: History,
        title: spec.filter.trim() || 'All entries',
        detail: withServer(connectionId, spec.base),
        run: () => onItsConnection(connectionId, spec.base, (id) => openSearch(id, spec, { run: true })),
      }),
    ),
  ];
}
