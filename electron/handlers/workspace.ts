import { isDeepStrictEqual } from 'node:util';
import type { EntryChange } from '../../shared/ipc/plan';
import type { EntryRef } from '../../shared/ipc/request';
import {
  type Library,
  libraryShape,
  type RecentSearch,
  type StoredTab,
  storedTabsShape,
  type workspaceRequests,
} from '../../shared/ipc/workspace';
import type { DnMatcher } from '../../shared/model/dn-matcher';
import { rebaseDn } from '../../shared/model/dn-path';
import { describeFailure, inputError, toFailure } from '../../shared/model/failure';
import { holdsSecret, ldifHoldsSecret } from '../../shared/search/secrets';
import { StoredFile } from '../storage/stored-file';
import { type HandlersFor, lazyState } from './context';
import type { Core } from './core';

const MAX_RECENT = 20;

function afterMoves(bookmark: EntryRef, moves: EntryChange[], names: DnMatcher): EntryRef {
  let { dn } = bookmark;
  for (const move of moves) if (move.newDn && names.isWithin(dn, move.dn)) dn = rebaseDn(dn, move.dn, move.newDn);
  return { ...bookmark, dn };
}

const libraryOf = lazyState((core: Core) => {
  const empty: Library = { saved: [], recent: [], bookmarks: [] };
  const file = new StoredFile(core.storage, { name: 'searches.json', version: 1, shape: libraryShape, empty });
  core.on('directoryChanged', ({ connectionId, changes }) => {
    const moves = changes.filter(({ newDn }) => newDn);
    if (moves.length === 0) return;
    const names = core.connections.names(connectionId);
    const follow = (mark: EntryRef): EntryRef =>
      mark.connectionId === connectionId ? afterMoves(mark, moves, names) : mark;
    file
      .update((library) => ({ ...library, bookmarks: library.bookmarks.map(follow) }))
      .catch((error) => core.notify(describeFailure(toFailure(error))));
  });
  return file;
});

const tabsOf = lazyState(
  ({ storage }: Core) =>
    new StoredFile(storage, { name: 'tabs.json', version: 1, shape: storedTabsShape, empty: { tabs: [] } }),
);

const change = (core: Core, fields: (library: Library) => Partial<Library>): Promise<Library> =>
  libraryOf(core).update((library) => ({ ...library, ...fields(library) }));

function sameSearch(a: RecentSearch, b: RecentSearch): boolean {
  const essence = ({ connectionId, spec }: RecentSearch): string[] => [
    connectionId,
    spec.base,
    ...(spec.otherBases ?? []),
    spec.scope,
    spec.filter,
  ];
  return isDeepStrictEqual(essence(a), essence(b));
}

function withoutSecret(tab: StoredTab): StoredTab {
  if (tab.text && ldifHoldsSecret(tab.text)) return { ...tab, text: undefined };
  if (!tab.search || !holdsSecret(tab.search.spec.filter)) return tab;
  return { ...tab, title: 'Search', search: { spec: { ...tab.search.spec, filter: '' }, ran: false } };
}

export const workspaceHandlers: HandlersFor<typeof workspaceRequests> = {
  'library.read': (_, { core }) => libraryOf(core).read(),
  'library.save'(search, { core }) {
    if (holdsSecret(search.spec.filter))
      throw inputError(
        'This filter holds a password, so it is not saved.',
        'Put a parameter such as {value} in its place.',
      );
    return change(core, ({ saved }) => ({ saved: [...saved.filter(({ id }) => id !== search.id), search] }));
  },
  'library.remove': ({ id }, { core }) =>
    change(core, ({ saved }) => ({ saved: saved.filter((one) => one.id !== id) })),
  'library.addRecent'(search, { core }) {
    if (holdsSecret(search.spec.filter)) return libraryOf(core).read();
    return change(core, ({ recent }) => ({
      recent: [search, ...recent.filter((old) => !sameSearch(old, search))].slice(0, MAX_RECENT),
    }));
  },
  'library.clearRecent': (_, { core }) => change(core, () => ({ recent: [] })),
  'library.bookmark': ({ marked, ...entry }, { core }) =>
    change(core, ({ bookmarks }) => {
      const names = core.connections.names(entry.connectionId);
      const others = bookmarks.filter(
        (mark) => mark.connectionId !== entry.connectionId || !names.same(mark.dn, entry.dn),
      );
      return { bookmarks: marked ? [...others, entry] : others };
    }),
  'tabs.read': async (_, { core }) => (await tabsOf(core).read()).tabs,
  async 'tabs.store'({ tabs }, { core }) {
    await tabsOf(core).update(() => ({ tabs: tabs.map(withoutSecret) }));
  },
};
