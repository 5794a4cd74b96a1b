/** Runs `action` soon after the first call, then at most once per interval while calls keep coming. */
export function throttle(action: () => void, intervalMs: number): () => void {
  let timer: NodeJS.Timeout | undefined;
  let lastRun = Number.NEGATIVE_INFINITY;
  return () => {
    if (timer) return;
    timer = setTimeout(
      () => {
        timer = undefined;
        lastRun = performance.now();
        action();
      },
      Math.max(0, lastRun + intervalMs - performance.now()),
    );
  };
}
