import { randomUUID } from 'node:crypto';
import { SUFFIX } from '../openldap';
import { deleteLdif, entryLdif } from '../sample-data';
import { waitUntil } from '../support';

const markerLdif = (dn, attributes = {}) =>
  entryLdif(dn, { objectClass: ['device', 'extensibleObject'], ...attributes });

/**
 * refint mends links after the answer, in the order of the writes. So once a link that is broken now has been mended,
 * all earlier ones have. The two entries that this takes are gone afterwards, but the access log shows them.
 */
export async function waitForRefint(server, overlayLines) {
  const link = /^olcRefintAttribute: (\S+)/im.exec(overlayLines.join('\n'))[1];
  const [holder, target] = [randomUUID(), randomUUID()].map((name) => `cn=${name},${SUFFIX}`);
  await server.add(markerLdif(holder, { [link]: target }));
  await waitUntil('refint has caught up', async () => {
    await server.add(markerLdif(target) + deleteLdif(target));
    return !(await server.texts(holder, link)).includes(target);
  });
  await server.modify(deleteLdif(holder));
}
