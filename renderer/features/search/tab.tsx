import { Search as SearchIcon } from 'lucide-react';
import type { SearchSpec } from '../../../shared/ipc/search';
import { holdsSecret } from '../../../shared/search/secrets';
import { findConnection } from '../../directory/connections/store';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../workbench/tabs/store';
import { selectedTarget } from './results/selection';
import { askedNames, closeSearch, getSearch, type Search, useSearches } from './store';

const DEFAULT_ATTRIBUTES = ['cn', 'mail', 'description'];

const SearchView = viewOnDemand(async () => (await import('./SearchView')).SearchView);

export function searchTitle({ saved, run, due, spec }: Search): string {
  const filter = (due ? spec : run?.spec)?.filter.trim();
  return saved?.name ?? (filter && !holdsSecret(filter) ? filter : 'Search');
}

export const searchTab: TabKind = {
  View: ({ tab }) => <SearchView id={tab.id} />,
  useLabel: ({ id }) => ({
    icon: <SearchIcon />,
    title: useSearches(({ [id]: search }) => (search ? searchTitle(search) : '')),
  }),
  onClose: ({ id }) => closeSearch(id),
  selected: ({ id }) => selectedTarget(getSearch(id)),
};

/** With `run`, it starts as soon as it is shown, unless it has parameters to ask for. */
export function openSearch(
  connectionId: string,
  given: Partial<SearchSpec>,
  { run = false, saved }: { run?: boolean; saved?: Search['saved'] } = {},
): string {
  const id = `search:${crypto.randomUUID()}`;
  const base = given.base ?? findConnection(connectionId)?.server?.defaultBase ?? '';
  const spec: SearchSpec = { scope: 'sub', filter: '', attributes: DEFAULT_ATTRIBUTES, ...given, base };
  const due = run && askedNames({ saved, spec }).length === 0;
  useSearches.setState({
    [id]: {
      connectionId,
      spec,
      saved,
      due,
      answers: new Map(),
      widths: new Map(),
      hidden: new Set(),
      selected: new Set(),
    },
  });
  openTab({ id, kind: searchTab, connectionId });
  return id;
}
