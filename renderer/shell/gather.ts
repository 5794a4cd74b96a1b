import { findTarget } from '../directory/selection/target';
import { registerActions } from '../directory/slots/actions';
import { type EntryParts, registerParts } from '../directory/slots/entry-parts';
import { openEntry } from '../features/entry/tab';
import { offerCopy } from '../features/operations/CopyDialog';
import { offerRename } from '../features/operations/RenameDialog';
import { openSchema } from '../features/schema/tab';
import { openSearch } from '../features/search/tab';
import type { Command } from '../workbench/commands/command';
import { registerCommands } from '../workbench/commands/registry';
import { commands as tabCommands } from './commands';

/** Hands what the features offer to the floors below them, where every other feature finds it. */
export function gatherFeatures(): void {
  const commands = import.meta.glob<Command[]>('../features/**/commands.{ts,tsx}', { eager: true, import: 'commands' });
  const parts = import.meta.glob<EntryParts>('../features/*/entry-parts.{ts,tsx}', { eager: true, import: 'parts' });
  registerCommands([...tabCommands, ...Object.values(commands).flat()], findTarget);
  registerParts(Object.values(parts));
  registerActions({ openEntry, openSearch, openSchema, offerRename, offerCopy });
}
