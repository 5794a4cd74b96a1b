import { countEntries } from '../../../../shared/model/wording';
import { isElsewhere } from '../../../../shared/search/elsewhere';
import type { Target } from '../../../workbench/commands/command';
import { actionsFor } from '../../../workbench/commands/registry';
import type { MenuAction } from '../../../workbench/dialogs/ActionMenu';
import { copyText } from '../../../workbench/notices/store';
import { request } from '../../../workbench/requests/bridge';
import type { Run, Search } from '../store';

type Selected = Pick<Target, 'dn' | 'selection'>;

/** What commands act on in a search tab: the selected rows, or nothing. */
export function selectedTarget(search: Search | undefined): Selected {
  if (!search?.run) return {};
  if (search.selected === 'all') return { selection: { resultId: search.run.resultId } };
  const dns = [...search.selected];
  return dns.length > 1 || dns.some(isElsewhere) ? { selection: { dns } } : { dn: dns[0] };
}

/** In the grid, Mod+C copies rows, so no other action may claim it. */
export const resultActions = (target: Target): MenuAction[] =>
  actionsFor('entry', target).map((action) =>
    action.shortcut === 'Mod+C' ? { ...action, shortcut: undefined } : action,
  );

export const hasSelection = ({ selected }: Search): boolean => selected === 'all' || selected.size > 0;

export const visibleColumns = (columns: readonly string[], { hidden }: Search): string[] =>
  columns.filter((name) => !hidden.has(name.toLowerCase()));

/** The selected rows, or all. */
export async function copyRows(search: Search, { resultId }: Run): Promise<void> {
  const { columns, total } = await request('search.rows', { resultId, start: 0, count: 0 });
  const dns = search.selected !== 'all' && search.selected.size > 0 ? [...search.selected] : undefined;
  const text = await request('search.copy', { resultId, columns: visibleColumns(columns, search), dns });
  await copyText(text, countEntries(dns?.length ?? total));
}
