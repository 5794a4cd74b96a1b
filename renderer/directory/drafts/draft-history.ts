import type { EntryView } from '../../../shared/ipc/entry';
import type { Draft } from './draft-shape';

const MAX_STEPS = 500;

export class DraftHistory {
  readonly undo: Draft[] = [];
  readonly redo: Draft[] = [];
  private run?: object;

  /** Edits that follow each other with the same `run`, such as typing, are one step. */
  record(previous: Draft, run?: object): void {
    if (!run || run !== this.run) this.undo.push(previous);
    if (this.undo.length > MAX_STEPS) this.undo.shift();
    this.redo.length = 0;
    this.run = run;
  }

  step(direction: 'undo' | 'redo', current: Draft): Draft | undefined {
    const draft = this[direction].pop();
    if (draft) this[direction === 'undo' ? 'redo' : 'undo'].push(current);
    this.run = undefined;
    return draft;
  }
}

const histories = new WeakMap<EntryView, DraftHistory>();

/** A draft only makes sense against one reading of the entry, so each reading has its own history. */
export function historyOf(view: EntryView): DraftHistory {
  const history = histories.get(view) ?? new DraftHistory();
  histories.set(view, history);
  return history;
}
