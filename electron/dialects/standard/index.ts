import type { Dialect } from '../interface/dialect';
import { standardAccounts } from './accounts';
import { standardAttributes } from './attributes';
import { standardLinks } from './links';
import { standardObstacles } from './obstacles';
import { standardPasswords } from './passwords';
import { standardReads } from './reads';
import { standardRestore } from './restore';
import { STANDARD_STARTERS } from './starters';
import { standardWrites } from './writes';

/** What the RFCs and the common drafts say. It speaks for every server that is not recognised. */
export const STANDARD: Dialect = {
  vendor: 'unknown',
  recognises: () => true,
  capabilities: { starters: STANDARD_STARTERS, filters: {} },
  attributes: standardAttributes,
  reads: standardReads,
  writes: standardWrites,
  links: standardLinks,
  restore: standardRestore,
  obstacles: standardObstacles,
  accounts: standardAccounts,
  passwords: standardPasswords,
};
