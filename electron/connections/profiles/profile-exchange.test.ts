import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import yazl from 'yazl';
import { profileWith } from '../../../e2e/support/connecting';
import { exportProfiles, importProfiles } from './profile-exchange';
import { studioXmlIn } from './studio-archive';

const property = (key, value) => `<extendedProperty key="ldapbrowser.${key}" value="${value}"/>`;
const STUDIO = `<?xml version="1.0" encoding="UTF-8"?>
<connections>
  <connection name="R&amp;D" host="ldap.example.test" port="636" encryptionMethod="LDAPS" authMethod="SIMPLE"
      bindPrincipal="cn=Zoë" bindPassword="Hidden-1" readOnly="true" timeout="30000">
    <extendedProperties>${property('fetchBaseDns', false)}${property('baseDn', 'o=x')}${property('countLimit', 1000)}
      ${property('aliasesDereferencingMethod', 1)}${property('referralsHandlingMethod', 0)}</extendedProperties>
  </connection>
  <connection name="Broken" host="a" port="99999"/>
  <connection name="Lab" host="::1" port="389" encryptionMethod="START_TLS" authMethod="SASL_GSSAPI" bindPrincipal="kit"/>
</connections>`;

test('an export comes back whole, but for what belongs to this machine', async () => {
  const shared = profileWith({
    url: 'ldaps://a',
    failoverUrls: ['ldaps://b'],
    readOnly: true,
    label: { text: 'prod', colour: 'red' },
  });
  const own = { keychain: true, plaintextUrls: ['ldap://a'], clientCertificate: { id: 'x', fileName: 'me.p12' } };
  const text = exportProfiles([{ ...shared, ...own }]);
  expect(JSON.parse(text).profiles).toEqual([shared]);
  const { profiles } = await importProfiles(JSON.stringify({ version: 1, profiles: [{ ...shared, ...own }] }), 'f');
  expect(profiles).toEqual([{ ...shared, id: expect.not.stringMatching(/^test$/) }]);
});

test("Apache Directory Studio's connections come over without their passwords", async () => {
  const imported = await importProfiles(STUDIO, 'connections.xml');
  expect(imported.profiles).toMatchObject([
    {
      name: 'R&D',
      url: 'ldaps://ldap.example.test:636',
      bindName: 'cn=Zoë',
      baseDn: 'o=x',
      readOnly: true,
      answerTimeout: 30,
      sizeLimit: 1000,
      aliases: 'always',
      referrals: 'ignore',
    },
    { name: 'Lab', url: 'ldap://[::1]:389', startTls: true, bindName: 'kit' },
  ]);
  expect(imported.notes.join('\n')).toMatch(
    /passwords.*not imported.*\nLab used GSSAPI.*\nConnection 2 was left out. "99999"/,
  );
  expect(JSON.stringify(imported)).not.toContain('Hidden-1');
});

test('its .lbc archive is opened', async () => {
  const archive = (...names) => {
    const zip = new yazl.ZipFile();
    for (const name of names) zip.addBuffer(Buffer.from(name === 'connections.xml' ? STUDIO : '<other/>'), name);
    zip.end();
    return buffer(zip.outputStream);
  };
  const whole = await archive('connectionFolders.xml', 'connections.xml');
  expect(String(await studioXmlIn(whole, 'a.lbc', 1e6))).toBe(STUDIO);
  await expect(studioXmlIn(await archive('other.xml'), 'a.lbc', 1e6)).rejects.toThrow('holds no connections.xml');
  await expect(studioXmlIn(whole.subarray(0, 100), 'a.lbc', 1e6)).rejects.toThrow('a.lbc cannot be read');
});

test.each([
  ['', 'not a list of connections'],
  ['{"version":2,"profiles":[]}', 'newer Larch'],
  [STUDIO.slice(0, 200), 'not well-formed'],
  ['{\n"version": 1,\n}', 'breaks on line 3'],
  ['<html/>', 'not a connections file'],
])('a wrong file is named as such: %#', (text, problem) => expect(importProfiles(text, 'f')).rejects.toThrow(problem));
