import { create } from 'zustand';
import type { SearchSpec, Sort } from '../../../shared/ipc/search';
import type { SavedSearch } from '../../../shared/ipc/workspace';
import { type Failure, toFailure } from '../../../shared/model/failure';
import { fillParameters, parametersOf } from '../../../shared/search/parameters';
import { onConnected } from '../../directory/connections/store';
import { changeLibrary } from '../../directory/searches/library';
import { events, request } from '../../workbench/requests/bridge';

export interface Run {
  resultId: string;
  /** With its parameters filled in. */
  spec: SearchSpec;
}

export interface Search {
  connectionId: string;
  /** As the form has it now. */
  spec: SearchSpec;
  saved?: Pick<SavedSearch, 'id' | 'name' | 'asks'>;
  answers: ReadonlyMap<string, string>;
  /** The last search that ran. */
  run?: Run;
  /** It runs as soon as its tab is shown. */
  due?: boolean;
  /** The directory has been changed since it ran. */
  stale?: boolean;
  /** Why the last attempt did not start. */
  failure?: Failure;
  sort?: Sort;
  /** By column, in lower case. */
  widths: ReadonlyMap<string, number>;
  hidden: ReadonlySet<string>;
  /** DNs. */
  selected: ReadonlySet<string> | 'all';
}

/** By tab id. */
export const useSearches = create<Record<string, Search | undefined>>(() => ({}));

export const getSearch = (id: string): Search | undefined => useSearches.getState()[id];

export function patchSearch(id: string, fields: Partial<Search>): void {
  const search = getSearch(id);
  if (search) useSearches.setState({ [id]: { ...search, ...fields } });
}

export function patchSpec(id: string, fields: Partial<SearchSpec>): void {
  const search = getSearch(id);
  if (search) patchSearch(id, { spec: { ...search.spec, ...fields }, failure: undefined });
}

export const askedNames = ({ saved, spec }: Pick<Search, 'saved' | 'spec'>): string[] =>
  saved?.asks ? parametersOf(spec) : [];

/** Throws if a parameter has no answer. */
export const filledSpec = ({ saved, spec, answers }: Search): SearchSpec =>
  saved?.asks ? fillParameters(spec, answers) : spec;

function release(run: Run | undefined): void {
  if (run) void request('search.release', { resultId: run.resultId });
}

/** Runs what the form holds, or `again` an earlier search, whatever has been typed since. */
export async function runSearch(id: string, again?: SearchSpec): Promise<void> {
  const search = getSearch(id);
  if (!search) return;
  const { connectionId, sort } = search;
  patchSearch(id, { due: false, stale: false });
  try {
    const spec = again ?? filledSpec(search);
    const run = { spec, ...(await request('search.start', { connectionId, spec })) };
    if (sort) await request('search.sort', { resultId: run.resultId, sort });
    const now = getSearch(id);
    const named = again ? [] : spec.attributes.map((name) => name.toLowerCase());
    const hidden = new Set([...search.hidden].filter((name) => !named.includes(name)));
    patchSearch(id, { run, hidden, failure: undefined, selected: new Set() });
    release(now ? now.run : run);
    if (!again) void changeLibrary(request('library.addRecent', { connectionId, spec }));
  } catch (error) {
    patchSearch(id, { failure: toFailure(error) });
  }
}

export function closeSearch(id: string): void {
  const { [id]: closed, ...others } = useSearches.getState();
  useSearches.setState(others, true);
  release(closed?.run);
}

function markStale(connectionId: string): void {
  for (const [id, search] of Object.entries(useSearches.getState()))
    if (search?.run && search.connectionId === connectionId) patchSearch(id, { stale: true });
}

events.on('directory.changed', ({ connectionId }) => markStale(connectionId));
onConnected(markStale);
