import { z } from 'zod';
import type { SerializedAttribute } from '../model/entry';
import type { Failure } from '../model/failure';
import type { EntryView } from './entry';
import type { PlanPreview } from './plan';
import { attributeShape, entryRefShape, idShape, indexShape, returning } from './request';
import { selectionRefShape } from './selection';

/** What becomes of the values that named an entry before a rename. Each is written as `type=value`. */
export interface OldNames {
  /** The user chooses whether these stay. */
  optional: string[];
  /** The schema needs these. */
  kept: string[];
  /** These cannot stay beside the new name. */
  dropped: string[];
}

export interface Template {
  attributes: SerializedAttribute[];
  /** Attributes with too many values for a form. */
  leftOut: string[];
  /** Those that list the entry itself. */
  groups: string[];
  /** Why there may be more groups. */
  groupsFailure?: Failure;
  /** For an account, the attribute that takes its first password. */
  password?: string;
}

export interface FreeNumber {
  /** Undefined if not all numbers in use could be read. */
  next?: string;
}

const copyOptionsShape = z.object({
  /** For the copy of a single entry. */
  newRdn: z.string().optional(),
  withChildren: z.boolean(),
  /** DN values that point into what is copied point into the copy. */
  relink: z.boolean(),
});
export type CopyOptions = z.infer<typeof copyOptionsShape>;

const renameShape = entryRefShape.extend({ newRdn: z.string() });

export const operationRequests = {
  'operations.add': returning<PlanPreview>()(
    entryRefShape.extend({ attributes: z.array(attributeShape), groups: z.array(z.string()).optional() }),
  ),
  /** What a new entry like this one starts with. */
  'operations.template': returning<Template>()(entryRefShape),
  /** One above the highest in use, in the naming context that holds `dn`. */
  'operations.freeNumber': returning<FreeNumber>()(
    entryRefShape.extend({ attribute: z.enum(['uidNumber', 'gidNumber']) }),
  ),
  'operations.oldNames': returning<OldNames>()(renameShape),
  'operations.rename': returning<PlanPreview>()(renameShape.extend({ keepOld: z.boolean() })),
  'operations.move': returning<PlanPreview>()(selectionRefShape.extend({ newParent: z.string() })),
  'operations.copy': returning<PlanPreview>()(
    selectionRefShape.extend({ parent: entryRefShape, options: copyOptionsShape }),
  ),
  /** Whether the entry is protected from accidental deletion; undefined if that cannot be seen. */
  'operations.protection': returning<boolean | undefined>()(entryRefShape),
  'operations.protect': returning<PlanPreview>()(entryRefShape.extend({ wanted: z.boolean() })),
  'operations.delete': returning<PlanPreview>()(selectionRefShape),
  /** Puts the entry that a draft is based on under its new DN. `edited` are the attributes that the draft changes. */
  'operations.follow': returning<EntryView>()(
    z.object({ snapshotId: idShape, dn: z.string(), edited: z.array(z.string()) }),
  ),
  /** Gives an X-ORDERED sibling another position. */
  'operations.reorder': returning<PlanPreview>()(entryRefShape.extend({ position: indexShape })),
};
