import { elements, octets, tlv } from '../mock';
import { encoded, relay, startRelay } from './max-page-size';

const [ENTRY, MODIFY] = [0x64, 0x66];
const [DOMAIN, LIGHTWEIGHT] = ['1.2.840.113556.1.4.800', '1.2.840.113556.1.4.1851'];
const DISABLED = 'msDS-UserAccountDisabled';

const attribute = (name, values) => tlv(0x30, octets(name), tlv(0x31, ...values.map((value) => octets(value))));

function read({ content }) {
  const [name, values] = elements(content);
  return [name.content.toString(), elements(values.content).map((value) => value.content.toString())];
}

function shown(item) {
  const [name, values] = read(item);
  if (/^(sAMAccountName|vendorName|defaultNamingContext)$/.test(name)) return [];
  if (name === 'userAccountControl') return [attribute(DISABLED, [values[0] & 2 ? 'TRUE' : 'FALSE'])];
  if (name === 'supportedCapabilities')
    return [
      attribute(
        name,
        values.map((oid) => (oid === DOMAIN ? LIGHTWEIGHT : oid)),
      ),
    ];
  return [encoded(item)];
}

function sent(change) {
  const [operation, item] = elements(change.content);
  const [name, [value]] = read(item);
  if (name !== DISABLED) return [encoded(change)];
  return [tlv(0x30, encoded(operation), attribute('userAccountControl', [value === 'TRUE' ? '514' : '512']))];
}

/** An entry and a modify are both a DN and a list. */
const rewriting =
  (tag, rewrite) =>
  ({ id, operation, controls, content }) => {
    if (operation.tag !== tag) return [content];
    const [dn, list] = elements(operation.content);
    const rewritten = tlv(tag, encoded(dn), tlv(0x30, ...elements(list.content).flatMap(rewrite)));
    return [encoded(id), rewritten, ...(controls ? [encoded(controls)] : [])];
  };

/** Makes Samba answer as AD LDS is documented to: with its capability, its switch for accounts, and no logon names. */
export const startLightweight = (samba) =>
  startRelay(samba, (client, target) => {
    relay(client, target, rewriting(MODIFY, sent));
    relay(target, client, rewriting(ENTRY, shown));
  });
