import { reportError } from '../../workbench/notices/store';
import { events, request } from '../../workbench/requests/bridge';

let asking: Promise<void> = Promise.resolve();

async function takeLinks(): Promise<void> {
  for (const link of await request('app.takeLinks', {})) {
    asking = asking.then(async () => (await import('./LinkDialog')).askToFollow(link)).catch(reportError);
  }
}

/** Asks about each ldap:// link that Larch is handed, one at a time. */
export function watchLinks(): Promise<void> {
  events.on('app.linksWaiting', () => void takeLinks().catch(reportError));
  return takeLinks();
}
