import { useCallback, useState } from 'react';
import { type Remote, useRemote } from '../loading/use-remote';
import { useVirtualRows, type VirtualRows } from './use-virtual-rows';

interface RemoteRows<Slice> extends Remote<Slice> {
  /** As of the last answer. */
  total: number;
  view: VirtualRows;
}

interface RowOptions {
  rowPixels: number;
  headerPixels?: number;
  mostRows?: number;
  initialTotal?: number;
}

/** A virtual list whose rows stay in main, and whose length comes with each answer. Wrap `fetch` in `useCallback`. */
export function useRemoteRows<Slice extends { total: number }>(
  fetch: (range: { start: number; count: number }) => Promise<Slice>,
  { rowPixels, headerPixels, mostRows, initialTotal = 0 }: RowOptions,
): RemoteRows<Slice> {
  const [total, setTotal] = useState(initialTotal);
  const view = useVirtualRows(total, rowPixels, headerPixels, mostRows);
  const { start, count } = view;
  const remote = useRemote(
    useCallback(async () => {
      const slice = await fetch({ start, count });
      setTotal(slice.total);
      return slice;
    }, [fetch, start, count]),
  );
  return { ...remote, total, view };
}
