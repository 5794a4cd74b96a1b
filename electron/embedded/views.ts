import { toBytes } from '../../shared/model/bytes';
import type { SerializedAttribute } from '../../shared/model/entry';
import { namingValues } from '../../shared/model/naming';
import { ControlOid, ExtensionOid } from '../../shared/model/oids';
import { SCHEMA_ATTRIBUTES } from '../../shared/schema/schema-source';
import type { Directory, Node } from './directory';
import { type EncodedAttribute, encodeValues } from './packing';

// What clients see beyond the stored entries: the root DSE, the schema entry, glue, and computed attributes.

export const SUPPORTED_CONTROLS: string[] = [ControlOid.pagedResults, ControlOid.manageDsaIt];
/** All operational attributes (RFC 3673), absolute filters (RFC 4526) and increment (RFC 4525). */
const FEATURES = ['1.3.6.1.4.1.4203.1.5.1', '1.3.6.1.4.1.4203.1.5.3', '1.3.6.1.1.14'];
/** A dumped root DSE tells what another server could do. */
const ABOUT_THE_SERVER = /^(supported|vendor|objectClass$|(naming|defaultNaming|config)Contexts?$)/i;

const attribute = (description: string, texts: readonly string[]): SerializedAttribute => ({
  description,
  values: texts.map(toBytes),
});

export function schemaDn(directory: Directory): string {
  return directory.find('cn=Subschema') ? 'cn=Larch Subschema' : 'cn=Subschema';
}

function viewNode(directory: Directory, dn: string, attributes: SerializedAttribute[]): Node {
  return { dn, key: dn, packed: directory.packer.pack(attributes.filter(({ values }) => values.length > 0)) };
}

export function rootDse(directory: Directory): Node {
  return viewNode(directory, '', [
    attribute('objectClass', ['top']),
    attribute(
      'namingContexts',
      [...directory.roots].map(({ dn }) => dn),
    ),
    attribute('supportedControl', SUPPORTED_CONTROLS),
    attribute('supportedExtension', [ExtensionOid.whoAmI]),
    attribute('supportedFeatures', FEATURES),
    attribute('supportedLDAPVersion', ['3']),
    attribute('vendorName', ['Larch']),
    ...directory.read(directory.root).attributes.filter(({ description }) => !ABOUT_THE_SERVER.test(description)),
  ]);
}

export function schemaEntry(directory: Directory): Node {
  const dn = schemaDn(directory);
  return viewNode(directory, dn, [
    attribute('objectClass', ['top', 'subschema']),
    attribute('cn', [dn.slice('cn='.length)]),
    ...SCHEMA_ATTRIBUTES.map((kind) => attribute(kind, directory.schema.source[kind] ?? [])),
  ]);
}

function glue(directory: Directory, { dn }: Node): Buffer {
  return directory.packer.pack([
    attribute('objectClass', ['glue']),
    ...namingValues(dn).map(({ type, value }) => ({ description: type, values: [value] })),
    attribute('description', ['Not in the file: this stands in for the missing parent of the entries below it.']),
  ]);
}

/** Gives a function that takes the wanted attributes from a node, computed ones included. */
export function attributeReader(
  directory: Directory,
  wanted: (description: string) => boolean,
): (node: Node) => EncodedAttribute[] {
  const encode = (text: string): Buffer => encodeValues([Buffer.from(text)]);
  const [yes, no, schema] = [encode('TRUE'), encode('FALSE'), encode(schemaDn(directory))];
  const computed = Object.entries<(node: Node) => Buffer>({
    entryDN: ({ dn }) => encode(dn),
    subschemaSubentry: () => schema,
    hasSubordinates: ({ children, dn }) => (children?.size || dn === '' ? yes : no),
  });
  const stale = new Set(computed.map(([description]) => description.toLowerCase()));
  const pick = directory.packer.picker((description) => !stale.has(description.toLowerCase()) && wanted(description));
  const added = computed.filter(([description]) => wanted(description));
  return (node) => {
    const attributes = pick(node.packed ?? glue(directory, node));
    for (const [description, compute] of added) attributes.push({ description, encoded: compute(node) });
    return attributes;
  };
}
