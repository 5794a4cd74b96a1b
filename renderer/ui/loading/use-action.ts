import { useState } from 'react';
import { type Failure, toFailure } from '../../../shared/model/failure';

interface Action {
  busy: boolean;
  failure?: Failure;
  run(work: () => Promise<unknown>): void;
}

/** The state of what a form does when it is submitted. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false });
  const run: Action['run'] = (work) => {
    if (state.busy) return;
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error) => setState({ busy: false, failure: toFailure(error) }),
    );
  };
  return { ...state, run };
}
