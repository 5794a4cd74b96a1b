import type { SerializedEntry } from '../../../shared/model/entry';
import type { ChangeRecord, Control, RecordOf } from '../../../shared/model/modification';
import type { Server } from './server';
import type { Add } from './writes';

/** Why the server will refuse one record of a plan. */
export interface Obstacle {
  /** In the plan's list of records. */
  index: number;
  /** The result code that the server will give. With 0 it will not refuse, although one would expect it to. */
  code: number;
  /** A sentence, the same for all entries that share the cause. */
  cause: string;
  /** What sets this entry apart. */
  detail?: string;
  /** The way on. */
  advice?: string;
}

/** A delete or a move, with the entries that it concerns as they are before the plan. */
export interface Attempt {
  index: number;
  record: RecordOf<'delete' | 'moddn'>;
  entry: SerializedEntry;
  /** Each is missing if the plan makes it, or if it cannot be read. */
  parent?: SerializedEntry;
  newParent?: SerializedEntry;
  changesParent: boolean;
  /** An earlier record has moved one of these entries, or one above them. */
  isDisplaced: boolean;
  /** It is deleted with all that is below it, in one request. */
  isWholeTree: boolean;
}

/** An add or a modify in the same plan. */
export interface Edit {
  index: number;
  record: RecordOf<'add' | 'modify'>;
  /** The key of its entry's DN before the plan, if it had one. */
  key?: string;
}

export interface Course {
  attempts: Attempt[];
  edits: Edit[];
  signal?: AbortSignal;
}

/** What would stop a plan halfway. Only what is certain counts: in doubt, the server decides. */
export interface ObstacleDialect {
  /** How the entries of an attempt are to be read. */
  reading(server: Server): Promise<{ attributes: string[]; controls: Control[] }>;
  /** Of several for one record, the first is the one that the server names. */
  ofAttempts(server: Server, course: Course): Promise<Obstacle[]>;
  /** The adds come parents first, and `index` counts among them. */
  ofAdds(server: Server, adds: readonly Add[], signal?: AbortSignal): Promise<Obstacle[]>;
  /** Of entries that are deleted together, those that others among them must wait for. */
  deleteOrder?: { attributes: string[]; goingFirst(entries: readonly SerializedEntry[]): SerializedEntry[] };
  protection?: ProtectionDialect;
}

/** A mark on an entry that keeps it from being deleted or moved by accident. */
export interface ProtectionDialect {
  /** Undefined if the account may not know. */
  isSet(server: Server, dn: string): Promise<boolean | undefined>;
  /** `base` is what each record was worked out from. */
  change(
    server: Server,
    dn: string,
    wanted: boolean,
  ): Promise<{ records: (ChangeRecord & { base: SerializedEntry })[]; warnings: string[] }>;
}
