import { Equal, Link, Play, Save, Search as SearchIcon, Terminal } from 'lucide-react';
import type { SearchSpec } from '../../../shared/ipc/search';
import { inputError } from '../../../shared/model/failure';
import type { Profile } from '../../../shared/model/profile';
import { eachBase } from '../../../shared/search/bases';
import { holdsSecret } from '../../../shared/search/secrets';
import { ldapsearchCommand, searchUrl } from '../../../shared/search/sharing';
import { namesOf } from '../../directory/connections/names';
import { findConnection } from '../../directory/connections/store';
import { type Command, onEntry } from '../../workbench/commands/command';
import { copyText } from '../../workbench/notices/store';
import { showCompareValue } from './CompareValueDialog';
import { showSaveSearch } from './SaveSearchDialog';
import { filledSpec, getSearch, runSearch, type Search } from './store';
import { openSearch } from './tab';

function onSearch(run: (id: string, search: Search) => unknown): Command['prepare'] {
  return ({ tab }) => {
    const search = tab && getSearch(tab.id);
    return search && (() => run(tab.id, search));
  };
}

function copyAs(write: (profile: Profile, spec: SearchSpec) => string, what: string): Command['prepare'] {
  return onSearch((_, search) => {
    const spec = filledSpec(search);
    const profile = findConnection(search.connectionId)?.profile;
    if (holdsSecret(spec.filter)) throw inputError('This filter holds a password, so it is not copied.');
    return (
      profile &&
      copyText(
        eachBase(spec, namesOf(search.connectionId))
          .map((one) => write(profile, one))
          .join('\n'),
        what,
      )
    );
  });
}

/** A file or the demo has no address that another tool could use. */
const onServer =
  (prepare: Command['prepare']): Command['prepare'] =>
  (target) =>
    findConnection(target.tab?.connectionId)?.kind === 'server' ? prepare(target) : undefined;

export const commands: Command[] = [
  {
    id: 'search.new',
    title: 'New search',
    icon: SearchIcon,
    shortcut: 'Mod+Shift+F',
    menu: 'Go',
    places: ['connection', 'top-bar'],
    order: 10,
    prepare({ connectionId }) {
      const connection = findConnection(connectionId);
      return connection?.server && (() => openSearch(connection.id, {}));
    },
  },
  {
    id: 'search.below',
    title: 'Search from here',
    icon: SearchIcon,
    places: ['entry'],
    order: 10,
    prepare: onEntry(({ connectionId, dn }) => openSearch(connectionId, { base: dn })),
  },
  {
    id: 'search.compare',
    title: 'Compare a value…',
    submenu: 'Compare',
    icon: Equal,
    places: ['entry'],
    order: 11,
    prepare: onEntry((entry) => showCompareValue(entry)),
  },
  {
    id: 'search.run',
    title: 'Run the search',
    icon: Play,
    shortcut: 'F5',
    order: 10,
    prepare: (target) =>
      document.activeElement?.closest('[role=tree]') ? undefined : onSearch((id) => runSearch(id))(target),
  },
  {
    id: 'search.save',
    title: 'Save search…',
    icon: Save,
    shortcut: 'Mod+S',
    places: ['search'],
    order: 10,
    prepare: onSearch(showSaveSearch),
  },
  {
    id: 'search.copyCommand',
    title: 'Copy as ldapsearch command',
    icon: Terminal,
    menu: 'Edit',
    places: ['search'],
    order: 60,
    prepare: onServer(copyAs(ldapsearchCommand, 'the command')),
  },
  {
    id: 'search.copyUrl',
    title: 'Copy as LDAP URL',
    icon: Link,
    menu: 'Edit',
    places: ['search'],
    order: 61,
    prepare: onServer(copyAs(searchUrl, 'the URL')),
  },
];
