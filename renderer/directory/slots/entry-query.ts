import { useCallback } from 'react';
import { create } from 'zustand';
import type { EntryView } from '../../../shared/ipc/entry';
import type { EntryRef } from '../../../shared/ipc/request';
import { type Remote, useRemote } from '../../ui/loading/use-remote';
import { events } from '../../workbench/requests/bridge';
import { useEditor } from './editor-context';

interface EntryQuery<Answer> {
  useAnswer(): Remote<Answer>;
  forget(): void;
}

/** A question about the open entry, asked once for a section's count and its list, and again after any write. */
export function entryQuery<Answer>(ask: (entry: EntryRef) => Promise<Answer>): EntryQuery<Answer> {
  const useGeneration = create(() => ({ answers: new WeakMap<EntryView, Promise<Answer>>() }));
  const forget = (): void => useGeneration.setState({ answers: new WeakMap() });
  events.on('directory.changed', forget);

  function useAnswer(): Remote<Answer> {
    const { connectionId, view } = useEditor();
    const { answers } = useGeneration();
    const { value, ...remote } = useRemote(
      useCallback(async () => {
        const answer = answers.get(view) ?? ask({ connectionId, dn: view.dn });
        answers.set(view, answer);
        answer.catch(() => answers.delete(view));
        return { answer: await answer, dn: view.dn };
      }, [answers, connectionId, view, ask]),
    );
    return { ...remote, value: value?.dn === view.dn ? value.answer : undefined };
  }
  return { useAnswer, forget };
}
