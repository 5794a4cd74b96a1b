import { activeDirectory } from './active-directory';
import { awkwardChanges, awkwardEntries, awkwardLists } from './awkward';
import { editing, finding, operations, values } from './demo';
import { connecting, files, transferring } from './servers';

/** The window's views and dialogs, in legs that each start afresh. A new view gets a stop in one of them. */
export const TOUR = {
  editing,
  values,
  operations,
  finding,
  connecting,
  transferring,
  files,
  activeDirectory,
  awkwardEntries,
  awkwardLists,
  awkwardChanges,
};
