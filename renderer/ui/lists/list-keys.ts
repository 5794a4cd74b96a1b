/** Where a navigation key leads from `index` in a list; undefined for any other key. */
export function indexAfterKey(key: string, index: number, total: number, pageSize: number): number | undefined {
  const targets: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + pageSize,
    PageUp: index - pageSize,
    Home: 0,
    End: total - 1,
  };
  const target = targets[key];
  return target === undefined || total === 0 ? undefined : Math.max(0, Math.min(target, total - 1));
}
