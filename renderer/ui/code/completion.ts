import {
  autocompletion,
  type CompletionSource,
  selectedCompletionIndex,
  setSelectedCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';

/** CodeMirror's own list heeds only clicks. An option's id ends in its index. */
const highlightFollowsPointer = ViewPlugin.define((view) => {
  const follow = ({ target }: MouseEvent): void => {
    const option = (target as Element).closest('.cm-tooltip-autocomplete [role=option]');
    const index = Number(option?.id.split('-').at(-1));
    if (option && index !== selectedCompletionIndex(view.state))
      view.dispatch({ effects: setSelectedCompletion(index) });
  };
  view.dom.addEventListener('mousemove', follow);
  return { destroy: () => view.dom.removeEventListener('mousemove', follow) };
});

export function completion(source: CompletionSource): Extension {
  return [autocompletion({ override: [source], icons: false, interactionDelay: 0 }), highlightFollowsPointer];
}
