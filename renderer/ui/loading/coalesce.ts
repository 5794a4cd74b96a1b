/** Never runs `task` twice at once: calls that come meanwhile are answered by one more run. */
export function coalesce(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> = Promise.resolve();
  let queued: Promise<void> | undefined;
  const start = (): Promise<void> => {
    queued = undefined;
    running = task();
    return running;
  };
  return () => {
    queued ??= running.then(start, start);
    return queued;
  };
}
