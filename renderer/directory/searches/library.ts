import { create } from 'zustand';
import type { EntryRef } from '../../../shared/ipc/request';
import type { Library } from '../../../shared/ipc/workspace';
import { reportError } from '../../workbench/notices/store';
import { events, request } from '../../workbench/requests/bridge';
import { namesOf } from '../connections/names';

/** Saved searches, recent ones and bookmarks. */
export const useLibrary = create<Library>(() => ({ saved: [], recent: [], bookmarks: [] }));

/** Takes the answer to any `library.*` request. */
export function changeLibrary(answer: Promise<Library>): Promise<void> {
  return answer.then((library) => useLibrary.setState(library), reportError);
}

export const loadLibrary = (): Promise<void> => changeLibrary(request('library.read', {}));

export const isBookmarked = ({ bookmarks }: Library, { connectionId, dn }: EntryRef): boolean =>
  bookmarks.some((mark) => mark.connectionId === connectionId && namesOf(connectionId).same(mark.dn, dn));

export const setBookmark = ({ connectionId, dn }: EntryRef, marked: boolean): Promise<void> =>
  changeLibrary(request('library.bookmark', { connectionId, dn, marked }));

// Main lets bookmarks follow an entry that is moved.
events.on('directory.changed', ({ changes }) => {
  if (changes.some(({ newDn }) => newDn)) void loadLibrary();
});
