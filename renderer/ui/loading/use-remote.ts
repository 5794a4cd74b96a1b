import { useEffect, useRef, useState } from 'react';
import { type Failure, toFailure } from '../../../shared/model/failure';
import { coalesce } from './coalesce';

export interface Remote<T> {
  /** The last answer, which stays while the next one is fetched. */
  value?: T;
  failure?: Failure;
  reload(): void;
}

/** Fetches from main whenever `fetch` changes, so wrap it in `useCallback`. One request is in flight at a time. */
export function useRemote<T>(fetch: () => Promise<T>): Remote<T> {
  const [state, setState] = useState<Omit<Remote<T>, 'reload'>>({});
  const latest = useRef(fetch);
  const [reload] = useState(() =>
    coalesce(() =>
      latest.current().then(
        (value) => setState({ value }),
        (error) => setState({ failure: toFailure(error) }),
      ),
    ),
  );
  useEffect(() => {
    latest.current = fetch;
    void reload();
  }, [fetch, reload]);
  return { ...state, reload };
}
