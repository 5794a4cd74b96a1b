import { useRef, useState } from 'react';
import type { ResultSlice } from '../../../../shared/ipc/search';
import { request } from '../../../workbench/requests/bridge';
import { getSearch, patchSearch } from '../store';

export type SelectMode = 'only' | 'toggle' | 'extend' | 'move';

interface RowSelection {
  /** The row that the keyboard is on. */
  cursor: number;
  select(index: number, mode: SelectMode): Promise<void>;
}

/** Rows are selected by DN, so that a selection outlasts sorting; main names those that are not on screen. */
export function useRowSelection(id: string, resultId: string, slice: ResultSlice | undefined): RowSelection {
  const [cursor, setCursor] = useState(-1);
  const anchor = useRef(0);
  const turn = useRef(0);
  const fetchDns = (start: number, count: number): Promise<string[]> =>
    request('search.dns', { resultId, start, count });

  async function select(index: number, mode: SelectMode): Promise<void> {
    setCursor(index);
    if (mode === 'move') return;
    if (mode !== 'extend') anchor.current = index;
    const ownTurn = ++turn.current;
    const [start, count] = [Math.min(index, anchor.current), Math.abs(index - anchor.current) + 1];
    const atHand = slice?.rows.slice(Math.max(0, start - slice.start), start - slice.start + count) ?? [];
    const isAtHand = atHand.length === count && start >= (slice?.start ?? 0);
    const dns = isAtHand ? atHand.map(({ dn }) => dn) : await fetchDns(start, count);
    const before = mode === 'toggle' ? getSearch(id)?.selected : undefined;
    const selected = new Set(before === 'all' ? await fetchDns(0, slice?.total ?? 0) : before);
    for (const dn of dns) if (mode !== 'toggle' || !selected.delete(dn)) selected.add(dn);
    if (ownTurn === turn.current && getSearch(id)?.run?.resultId === resultId) patchSearch(id, { selected });
  }

  return { cursor, select };
}
