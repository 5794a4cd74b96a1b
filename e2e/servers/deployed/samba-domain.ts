import { AD_REALM, AD_SUFFIX, adGroupLdif, adUserLdif } from '../samba';
import { entryLdif, modifyLdif } from '../sample-data';
import { companyLdif, containers } from './company';

const unitDn = (name, parent = AD_SUFFIX) => `OU=${name},${parent}`;
const places = containers(unitDn);
const personDn = (name, parent = places.people) => `CN=${name},${parent}`;
const groupDn = (name, parent = places.groups) => `CN=${name},${parent}`;

export const DOMAIN = {
  suffix: AD_SUFFIX,
  ...places,
  unitDn,
  personDn,
  groupDn,
  bindName: (name) => `${name}@${AD_REALM}`,
  unitLdif: (name, parent = AD_SUFFIX) => entryLdif(unitDn(name, parent), { objectClass: 'organizationalUnit' }),
  personLdif: (name, attributes = {}, parent = places.people) => adUserLdif(name, attributes, parent),
  groupLdif: (name, member = [], parent = places.groups) => adGroupLdif(name, member, parent),
  passwordLdif: (dn, password) => modifyLdif(dn, 'replace', 'unicodePwd', Buffer.from(`"${password}"`, 'utf16le')),
};

export const PROTECTED_UNIT = unitDn('sales');
export const COMPUTERS = unitDn('workstations');
export const COMPUTER = `CN=pc1,${COMPUTERS}`;
export const PASSWORD_SETTINGS = `CN=strict,CN=Password Settings Container,CN=System,${AD_SUFFIX}`;
/** temp1's primary group. */
export const PRIMARY_GROUP = groupDn('temps');

const TEMP = personDn('temp1', places.contractors);
const NEVER = '-9223372036854775808';
const HALF_AN_HOUR = String(-30 * 60 * 1e7);

export const POPULATION = [
  companyLdif(DOMAIN, { 'd.novak': { userAccountControl: '514' } }),
  DOMAIN.groupLdif('temps', [TEMP]),
  DOMAIN.unitLdif('sales'),
  ...['s.haddad', 'm.rossi'].map((name) => DOMAIN.personLdif(name, {}, PROTECTED_UNIT)),
  DOMAIN.unitLdif('workstations'),
  entryLdif(COMPUTER, {
    objectClass: 'computer',
    sAMAccountName: 'pc1$',
    userAccountControl: '4096',
    dNSHostName: `pc1.${AD_REALM}`,
    managedBy: personDn('c.okafor'),
  }),
  entryLdif(`CN=backup agent,${COMPUTER}`, { objectClass: 'serviceConnectionPoint', keywords: 'backup' }),
  entryLdif(`CN=2024-05-01T09:00:00-00:00{0A1B2C3D-0000-4000-8000-000000000001},${COMPUTER}`, {
    objectClass: 'msFVE-RecoveryInformation',
    'msFVE-RecoveryGuid': Buffer.from('3d2c1b0a000000408000000000000001', 'hex'),
    'msFVE-RecoveryPassword': '111111-222222-333333-444444-555555-666666-000011-000022',
  }),
  entryLdif(PASSWORD_SETTINGS, {
    objectClass: 'msDS-PasswordSettings',
    'msDS-PasswordSettingsPrecedence': '10',
    'msDS-PasswordReversibleEncryptionEnabled': 'FALSE',
    'msDS-PasswordHistoryLength': '3',
    'msDS-PasswordComplexityEnabled': 'TRUE',
    'msDS-MinimumPasswordLength': '16',
    'msDS-MinimumPasswordAge': '0',
    'msDS-MaximumPasswordAge': NEVER,
    'msDS-LockoutThreshold': '3',
    'msDS-LockoutObservationWindow': HALF_AN_HOUR,
    'msDS-LockoutDuration': HALF_AN_HOUR,
    'msDS-PSOAppliesTo': [personDn('h.larsen'), groupDn('auditors')],
  }),
].join('');

// The schema's GUIDs of classes and attributes, and that of the right to reset a password.
const USER = 'bf967aba-0de6-11d0-a285-00aa003049e2';
const GROUP = 'bf967a9c-0de6-11d0-a285-00aa003049e2';
const MEMBER = 'bf9679c0-0de6-11d0-a285-00aa003049e2';
const RESET_PASSWORD = '00299570-246d-11d0-a768-00aa006e0529';
const CARED_FOR = {
  telephoneNumber: 'bf967a49-0de6-11d0-a285-00aa003049e2',
  title: 'bf967a55-0de6-11d0-a285-00aa003049e2',
  lockoutTime: '28630ebf-41d5-11d1-a9c1-0000f80367c1',
  pwdLastSet: 'bf967a0a-0de6-11d0-a285-00aa003049e2',
};

/** Puts ACEs, in SDDL, at the head of an object's DACL. */
export const addAces = (server, dn, sddl) => server.sambaTool('dsacl', 'set', `--objectdn=${dn}`, `--sddl=${sddl}`);

/** "Protect object from accidental deletion": Everyone may not delete it or its tree, nor a child of its parent. */
export async function protect(server, dn) {
  await addAces(server, dn, '(D;;SDDT;;;WD)');
  await addAces(server, dn.replace(/^(\\.|[^,\\])+,/, ''), '(D;;DC;;;WD)');
}

async function sidOf(server, dn) {
  const [bytes] = (await server.read(dn, 'objectSid')).objectSid;
  const parts = Array.from({ length: bytes[1] }, (_, index) => bytes.readUInt32LE(8 + 4 * index));
  return ['S', bytes[0], bytes.readUIntBE(2, 6), ...parts].join('-');
}

/** What cannot be said in POPULATION, because it needs the SIDs that the server gives. */
export async function administer(server) {
  const rid = (await sidOf(server, PRIMARY_GROUP)).split('-').at(-1);
  await server.modify(modifyLdif(TEMP, 'replace', 'primaryGroupID', rid));
  const support = await sidOf(server, groupDn('support', places.services));
  const onUsers = (rights, guid) => `(OA;CIIO;${rights};${guid};${USER};${support})`;
  const writes = Object.values(CARED_FOR).map((guid) => onUsers('RPWP', guid));
  await addAces(server, places.people, onUsers('CR', RESET_PASSWORD) + writes.join(''));
  await addAces(server, places.groups, `(OA;CIIO;RPWP;${MEMBER};${GROUP};${support})`);
  await addAces(server, places.contractors, `(A;;CCDC;;;${support})(A;CIIO;RPWPCRCCDCLCLORCSDDTSW;;;${support})`);
  await addAces(server, places.restricted, `(D;CI;LCRP;;;${support})`);
  await protect(server, PROTECTED_UNIT);
}
