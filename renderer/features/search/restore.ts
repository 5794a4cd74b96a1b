import { useLibrary } from '../../directory/searches/library';
import type { Restorer } from '../../workbench/tabs/restorer';
import { getSearch, useSearches } from './store';
import { openSearch, searchTab, searchTitle } from './tab';

export const restorer: Restorer = {
  name: 'search',
  kind: searchTab,
  watch: useSearches.subscribe,
  describe({ id }) {
    const search = getSearch(id);
    const ran = Boolean(search?.run || search?.due);
    return search && { title: searchTitle(search), search: { spec: search.spec, savedId: search.saved?.id, ran } };
  },
  reopen({ connectionId = '', search }) {
    const saved = useLibrary.getState().saved.find(({ id }) => id === search?.savedId);
    openSearch(connectionId, search?.spec ?? {}, { run: search?.ran, saved });
  },
};
