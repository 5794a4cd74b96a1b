import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import type { Server } from '../interface/server';

const known = new WeakMap<Server, string[]>();

/** The naming context that holds the entry, wherever the profile's base lies. */
export async function partitionOf(server: Server, dn: string): Promise<string> {
  if (!known.has(server)) {
    const rootDse = await server.read('', ['namingContexts']).catch(unlessRefused);
    known.set(server, rootDse ? textsOf(rootDse, 'namingContexts') : []);
  }
  const holding = known.get(server)?.filter((top) => WITHOUT_SCHEMA.isWithin(dn, top)) ?? [];
  return holding.sort((a, b) => b.length - a.length)[0] ?? server.contextOf(dn);
}
