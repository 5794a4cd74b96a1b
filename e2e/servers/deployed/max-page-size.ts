import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import tls from 'node:tls';
import { done, elements, octets, tlv } from '../mock';

const PAGED_RESULTS = '1.2.840.113556.1.4.319';
const [SEARCH, ENTRY, DONE] = [0x63, 0x64, 0x65];
const SIZE_LIMIT_EXCEEDED = 4;

export const encoded = ({ tag, content }) => tlv(tag, content);
const isPaging = (control) => elements(control.content)[0].content.toString() === PAGED_RESULTS;

function withPageOfAtMost(limit, control) {
  const fields = elements(control.content);
  const [size, cookie] = elements(elements(fields.pop().content)[0].content);
  if (size.content.readIntBE(0, size.content.length) <= limit) return encoded(control);
  const smaller = Buffer.alloc(4);
  smaller.writeInt32BE(limit);
  return tlv(0x30, ...fields.map(encoded), octets(tlv(0x30, tlv(0x02, smaller), encoded(cookie))));
}

/** Passes each LDAP message on as the parts that `rewrite` gives for it, or drops it if that gives none. */
export function relay(from, to, rewrite) {
  let unread = Buffer.alloc(0);
  from.setNoDelay(true);
  from.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    const messages = elements(unread);
    unread = unread.subarray(messages.at(-1)?.end ?? 0);
    for (const { content } of messages) {
      const [id, operation, controls] = elements(content);
      const parts = rewrite({ key: id.content.toString('hex'), id, operation, controls, content });
      if (parts) to.write(tlv(0x30, ...parts));
    }
  });
  from.on('error', () => undefined);
  from.on('close', () => to.end());
}

function limitSearches(client, target, limit) {
  /** The entries so far of each search without paging. */
  const counts = new Map();
  relay(client, target, ({ key, id, operation, controls, content }) => {
    if (operation.tag !== SEARCH) return [content];
    const list = controls ? elements(controls.content) : [];
    if (!list.some(isPaging)) {
      counts.set(key, 0);
      return [content];
    }
    const capped = list.map((control) => (isPaging(control) ? withPageOfAtMost(limit, control) : encoded(control)));
    return [encoded(id), encoded(operation), tlv(0xa0, ...capped)];
  });
  relay(target, client, ({ key, id, operation, content }) => {
    if (!counts.has(key)) return [content];
    if (operation.tag === ENTRY) counts.set(key, counts.get(key) + 1);
    const isOver = counts.get(key) > limit;
    if (operation.tag !== DONE) return isOver ? null : [content];
    counts.delete(key);
    return isOver ? [encoded(id), done(SIZE_LIMIT_EXCEEDED)] : [content];
  });
}

/** An LDAPS relay before Samba. `join(client, target)` passes the messages of each connection on. */
export async function startRelay(samba, join) {
  const [ca, cert, key] = [samba.tls.ca, samba.tls.cert, samba.tls.key].map((file) => readFileSync(file));
  const sockets = new Set();
  const front = tls.createServer({ cert, key }, (client) => {
    join(client, tls.connect({ host: samba.address, port: 636, ca }));
  });
  front.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  await once(front.listen(0, samba.address), 'listening');
  return {
    url: `ldaps://${samba.address}:${front.address().port}`,
    async stop() {
      for (const socket of sockets) socket.destroy();
      await once(front.close(), 'close');
    },
  };
}

/**
 * Samba reads MaxPageSize from the query policy but does not act on it. This relay does, as Windows is
 * documented to: a search without paging ends with result 4 after `limit` entries, and no page is larger.
 */
export const startMaxPageSize = (samba, limit) =>
  startRelay(samba, (client, target) => limitSearches(client, target, limit));
