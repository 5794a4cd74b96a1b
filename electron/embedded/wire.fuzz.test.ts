import { Duplex } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SUFFIX, SUFFIX_LDIF } from '../../e2e/servers/basics';
import { controls, cookie, done, elements, entry, octets, result, tlv } from '../../e2e/servers/mock';
import { COMPANY, PEOPLE, personDn } from '../../e2e/servers/sample-data';
import { adding, deleting, modifying, moving } from '../../e2e/support/plans';
import { fuzzing, mutated } from '../../e2e/support/seeded';
import { parseFilter } from '../../shared/model/filter-parser';
import { LdapConnection } from '../ldap/connection';
import { whoAmI } from '../ldap/extended';
import { MAX_MESSAGE_BYTES } from '../ldap/framer';
import { encodeMessage } from '../ldap/message';
import { pagedSearch, pagingControl } from '../ldap/paged-search';
import { searchRequest } from '../ldap/search';
import { sendUpdate, updateRequest } from '../ldap/update';
import { loadDocument } from './document';
import { serveStream } from './server/serve';

const BYTES = [[], [0], [0x30], [0x7f], [0x80], [0x84], [0xff], [0x84, 0xff, 0xff, 0xff, 0xff], [0x2c], [0x5c]];
const message = (id, ...parts) => tlv(0x30, tlv(0x02, [id]), ...parts);

/** A stream whose other end is the test. */
function wire(onWrite) {
  const stream = new Duplex({ read() {}, write: (chunk, _, next) => next(void onWrite(chunk, stream)) });
  return stream;
}

const find = (connection) => pagedSearch(connection, { base: 'o=x', scope: 'sub' }, { onEntry() {} });
const ANSWERED = {
  search: [
    find,
    message(1, entry('cn=a,o=x', [['cn', 'a', 'b'], ['member;range=0-*', 'o=y'], ['sn']])),
    message(1, tlv(0x73, octets('ldap://127.0.0.1:1/o=y'))),
    message(1, done(), cookie('')),
  ],
  write: [
    (connection) => sendUpdate(connection, deleting('o=x')),
    message(1, result(0x6b, 10, 'text', tlv(0xa3, octets('ldap://127.0.0.1:1'))), controls('1.2.3', 'value')),
  ],
  'Who am I': [whoAmI, message(1, tlv(0x79)), message(1, result(0x78, 0, '', tlv(0x8b, 'dn:o=x')))],
};

test.each(Object.entries(ANSWERED))(
  'a damaged answer to a %s ends it, with a known failure',
  async (_, [ask, ...sound]) => {
    const kinds = new Set();
    const property = fc.asyncProperty(mutated([Buffer.concat(sound)], BYTES), fc.nat(200), async (bytes, cut) => {
      const stream = wire(() => undefined);
      const asking = ask(new LdapConnection(stream));
      for (const part of [bytes.subarray(0, cut), bytes.subarray(cut), null]) stream.push(part);
      const kind = await asking.then(
        () => 'answered',
        (error) => error.failure?.kind ?? error.stack,
      );
      kinds.add(kind);
      expect(['answered', 'result', 'protocol', 'network', 'outcome-unknown']).toContain(kind);
    });
    await fc.assert(property, fuzzing(500));
    expect([kinds.has('answered'), kinds.size > 1]).toEqual([true, true]);
  },
);

const load = async () => (await loadDocument([Buffer.from(SUFFIX_LDIF + COMPANY)])).directory;

/** The result of the request, or undefined if the server hangs up. */
function answerOf(directory, request) {
  return new Promise((resolve) => {
    const stream = wire((chunk) => {
      const [, operation] = elements(elements(chunk).at(-1).content);
      if ([0x64, 0x73].includes(operation.tag)) return;
      const [code, , text] = elements(operation.content);
      resolve({ code: code.content[0], text: String(text.content) });
    });
    serveStream(directory, stream.on('close', resolve).on('finish', resolve));
    stream.push(request);
  });
}

const searching = (filter) =>
  searchRequest({ base: SUFFIX, scope: 'sub', filter, attributes: ['cn', '+', 'member;range=1-*'] });

test('the embedded server answers or hangs up on any damaged request, and stays whole', async () => {
  const filter = parseFilter(
    '(|(&(cn=a*b*c)(!(uidNumber>=1)))(ou:dn:caseIgnoreMatch:=people)(sn~=x)(member=o=x)(l=*))',
  );
  const dn = personDn('j.mueller');
  const requests = [
    encodeMessage(1, searching(filter), [pagingControl({ size: 2, cookie: Buffer.alloc(0) })]),
    ...[
      adding(`uid=new,${PEOPLE}`, { objectClass: 'inetOrgPerson', uid: 'new', cn: 'N', sn: 'N' }),
      modifying(
        personDn('c.okafor'),
        ['increment', 'uidNumber', '1'],
        ['replace', 'title;lang-fr', 'a'],
        ['add', 'l', 'b'],
      ),
      moving(dn, 'cn=J+sn=M', { newSuperior: SUFFIX }),
      deleting(dn),
    ].map((record) => encodeMessage(1, updateRequest(record))),
    message(1, tlv(0x60, tlv(0x02, [3]), octets(personDn('h.larsen')), tlv(0x80, 'wrong'))),
    message(1, tlv(0x6e, octets(dn), tlv(0x30, octets('sn'), octets('x')))),
    message(1, tlv(0x77, tlv(0x80, '1.3.6.1.4.1.4203.1.11.3'))),
  ];
  // The frame stays whole, or the server would rightly wait for the rest.
  const damaged = mutated(
    requests.map((request) => elements(request)[0].content),
    BYTES,
  );
  const sameLength = fc
    .tuple(fc.constantFrom(...requests), fc.noBias(fc.nat()), fc.noBias(fc.nat(255)))
    .map(([request, at, byte]) =>
      elements(request)[0].content.map((old, index, all) => (index === at % all.length ? byte : old)),
    );
  const [directory, codes] = [await load(), new Set()];
  const property = fc.asyncProperty(fc.oneof(damaged, sameLength), async (content) => {
    // An abandon gets no answer; the unbind after it then ends the connection.
    const unbind = content.subarray(0, 12).includes(0x50) ? [message(2, tlv(0x42))] : [];
    const answer = await answerOf(directory, Buffer.concat([tlv(0x30, content), ...unbind]));
    codes.add(answer?.code);
    expect(answer?.code, answer?.text).not.toBe(80);
  });
  await fc.assert(property, fuzzing(1500));
  expect([...codes]).toEqual(expect.arrayContaining([undefined, 0, 2, 32, 34]));
  expect(await answerOf(directory, encodeMessage(1, searching(filter)))).toMatchObject({ code: 0 });
});

test('a message over the limit is refused on its first six bytes, by client and server', async () => {
  const header = (length) => Buffer.from(`3084${length.toString(16).padStart(8, '0')}`, 'hex');
  const sending = (length) => new LdapConnection(wire((_, stream) => stream.push(header(length))));
  await expect(find(sending(MAX_MESSAGE_BYTES + 1))).rejects.toThrow('where the limit is 256.0 MiB');
  expect(await answerOf(await load(), header(MAX_MESSAGE_BYTES + 1))).toBeUndefined();

  const patient = sending(MAX_MESSAGE_BYTES);
  const waiting = find(patient).catch(({ failure }) => failure.kind);
  await nextTurn();
  patient.close();
  expect(await waiting).toBe('cancelled');
});

test.each([
  [200, 0],
  [201, 2],
  [5000, 2],
])('the embedded server answers a filter %i levels deep with result %i', async (depth, code) => {
  let filter = tlv(0x87, 'cn');
  for (let level = 1; level < depth; level++) filter = tlv(0xa2, filter);
  const zeros = [0x0a, 0x0a, 0x02, 0x02, 0x01].map((tag) => tlv(tag, [0]));
  const request = message(1, tlv(0x63, octets(SUFFIX), ...zeros, filter, tlv(0x30)));
  expect(await answerOf(await load(), request)).toMatchObject({ code });
});
