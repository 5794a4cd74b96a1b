import type { StoredTab } from '../../../shared/ipc/workspace';
import type { Tab, TabKind } from './store';

/** A feature whose tabs come back after a restart exports one of these from its `restore.ts`. */
export interface Restorer {
  /** Stored with each tab, so it never changes. */
  name: string;
  kind: TabKind;
  describe(tab: Tab): Omit<StoredTab, 'kind' | 'dn' | 'transient' | 'active'> | undefined;
  /** Opens the tab in the usual way. Its connection is open. */
  reopen(stored: StoredTab): void;
  /** Calls back whenever `describe` may give something else. */
  watch?(onChange: () => void): unknown;
}
