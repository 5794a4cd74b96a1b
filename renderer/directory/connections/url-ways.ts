import { ArrowRight, type LucideIcon, Plug } from 'lucide-react';
import type { ConnectionSummary } from '../../../shared/ipc/connections';
import { type LdapUrl, parseLdapUrl, serverUrl } from '../../../shared/model/ldap-url';
import { request } from '../../workbench/requests/bridge';
import { openEntry, openSearch } from '../slots/actions';
import { ensureConnected } from './connect';
import { useConnections } from './store';

interface Way {
  key: string;
  icon: LucideIcon;
  title: string;
  detail: string;
  run(): Promise<unknown>;
}

function openUrl(connectionId: string, { dn, scope = 'base', filter, attributes }: LdapUrl): void {
  if (scope === 'base' && !filter) openEntry({ connectionId, dn }, { reveal: true });
  else
    openSearch(
      connectionId,
      { base: dn, scope, filter: filter ?? '', ...(attributes.length > 0 && { attributes }) },
      { run: true },
    );
}

function serves({ kind, profile }: ConnectionSummary, url: LdapUrl): boolean {
  const address = (known: LdapUrl): string => serverUrl(known).toLowerCase();
  const urls = kind === 'server' ? [profile.url, ...(profile.failoverUrls ?? [])] : [];
  return urls.some((known) => address(parseLdapUrl(known)) === address(url));
}

/** A server that no connection names is never sent a password. */
export function waysToOpen(url: LdapUrl, currentId: string | undefined): Way[] {
  const { connections } = useConnections.getState();
  const known = connections.filter((one) => (url.host ? serves(one, url) : one.id === currentId));
  const detail = [url.dn, url.filter].filter(Boolean).join(' ');
  if (known.length > 0 || !url.host) {
    return known
      .sort((a, b) => Number(b.id === currentId) - Number(a.id === currentId) || Number(!a.server) - Number(!b.server))
      .map(({ id, profile }) => ({
        key: id,
        icon: ArrowRight,
        title: `Open on ${profile.name}`,
        detail,
        run: async () => (await ensureConnected(id)) && openUrl(id, url),
      }));
  }
  const connect = async (): Promise<void> => {
    const profile = { id: crypto.randomUUID(), name: url.host, url: serverUrl(url) };
    await request('connections.open', { profile, password: '' });
    if (await ensureConnected(profile.id)) openUrl(profile.id, url);
  };
  return [{ key: 'url', icon: Plug, title: `Connect anonymously to ${serverUrl(url)}`, detail, run: connect }];
}
