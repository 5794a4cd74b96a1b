import type { EntryRef } from '../../../shared/ipc/request';
import type { SearchSpec } from '../../../shared/ipc/search';
import type { SelectionRef } from '../../../shared/ipc/selection';
import type { SavedSearch } from '../../../shared/ipc/workspace';

/** What one feature does for the others, where a command cannot carry the arguments. The shell fills each in. */
interface Actions {
  openEntry(entry: EntryRef, options?: { newTab?: boolean; reveal?: boolean }): void;
  openSearch(
    connectionId: string,
    spec: Partial<SearchSpec>,
    options?: { run?: boolean; saved?: Pick<SavedSearch, 'id' | 'name' | 'asks'> },
  ): void;
  openSchema(connectionId: string, name?: string): void;
  offerRename(entry: EntryRef, newRdn?: string): Promise<unknown>;
  offerCopy(selected: SelectionRef, parent?: EntryRef): Promise<unknown>;
}

let actions: Actions;

export function registerActions(given: Actions): void {
  actions = given;
}

export const openEntry: Actions['openEntry'] = (...given) => actions.openEntry(...given);
export const openSearch: Actions['openSearch'] = (...given) => actions.openSearch(...given);
export const openSchema: Actions['openSchema'] = (...given) => actions.openSchema(...given);
export const offerRename: Actions['offerRename'] = (...given) => actions.offerRename(...given);
export const offerCopy: Actions['offerCopy'] = (...given) => actions.offerCopy(...given);
