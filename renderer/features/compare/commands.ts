import { GitCompareArrows } from 'lucide-react';
import type { EntryRef } from '../../../shared/ipc/request';
import { findConnection } from '../../directory/connections/store';
import { type Command, onEntry } from '../../workbench/commands/command';
import { request } from '../../workbench/requests/bridge';
import { runCompare } from './store';
import { openCompare } from './tab';

async function compareWithFile(entry: EntryRef): Promise<void> {
  const file = await request('compare.chooseFile', {});
  if (file) await runCompare(openCompare([file, entry]));
}

export const commands: Command[] = [
  {
    id: 'compare.open',
    title: 'Compare…',
    submenu: 'Compare',
    icon: GitCompareArrows,
    menu: 'File',
    places: ['entry'],
    order: 53,
    prepare({ connectionId, dn, selection }) {
      const server = findConnection(connectionId)?.server;
      if (!connectionId || !server) return undefined;
      const dns = selection ? ('dns' in selection ? selection.dns : []) : [dn ?? server.defaultBase];
      const [first, second] = dns.map((each) => ({ connectionId, dn: each }));
      if (!first || dns.length > 2) return undefined;
      return () => (second ? runCompare(openCompare([first, second])) : openCompare([first, first]));
    },
  },
  {
    id: 'compare.withFile',
    title: 'Compare with a file…',
    submenu: 'Compare',
    icon: GitCompareArrows,
    menu: 'File',
    places: ['entry'],
    order: 54,
    prepare: onEntry(compareWithFile),
  },
];
