import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Loading } from './Loading';

interface OnDemand<Props> {
  (props: Props): ReactNode;
  /** Fetches the code, unless that has been done. */
  load(): Promise<void>;
  /** Fetches the code, and tells whether it is there. */
  useLoaded(): boolean;
}

/**
 * A component whose code is fetched at first use. React's `lazy` would do, but once Suspense has shown its fallback it
 * keeps that for 300 ms, however soon the code is there.
 */
export function onDemand<Props extends object>(
  fetch: () => Promise<ComponentType<Props>>,
  placeholder: (props: Props) => ReactNode = () => null,
): OnDemand<Props> {
  let Loaded: ComponentType<Props> | undefined;
  const load = async (): Promise<void> => {
    Loaded ??= await fetch();
  };

  function useLoaded(): boolean {
    const [state, setState] = useState<{ isLoaded?: boolean; error?: unknown }>({ isLoaded: Loaded !== undefined });
    const { isLoaded = false, error } = state;
    useEffect(() => {
      if (isLoaded) return;
      load().then(
        () => setState({ isLoaded: true }),
        (thrown: unknown) => setState({ error: thrown }),
      );
    }, [isLoaded]);
    if (error) throw error;
    return isLoaded;
  }

  function Component(props: Props): ReactNode {
    return useLoaded() && Loaded ? <Loaded {...props} /> : placeholder(props);
  }
  return Object.assign(Component, { load, useLoaded });
}

/** For what fills a tab. */
export function viewOnDemand<Props extends object>(fetch: () => Promise<ComponentType<Props>>): OnDemand<Props> {
  return onDemand(fetch, () => <Loading>Loading…</Loading>);
}
