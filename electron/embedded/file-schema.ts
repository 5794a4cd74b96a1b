import { toText } from '../../shared/model/bytes';
import type { SerializedAttribute } from '../../shared/model/entry';
import type { SchemaElement } from '../../shared/schema/elements';
import { type ElementIndex, Schema } from '../../shared/schema/schema';
import type { SchemaSource } from '../../shared/schema/schema-source';
import { SCHEMA_ATTRIBUTES } from '../../shared/schema/schema-source';
import { STANDARD_SCHEMA } from '../../shared/schema/standard-schema';
import { Syntax } from '../../shared/schema/syntaxes';

type Kind = (typeof SCHEMA_ATTRIBUTES)[number];

const define = (arc: string, members: string, fields: string): string[] =>
  members.split(/\s+/).map((member) => `( ${arc}.${member.replace(':', " NAME '")}' ${fields} )`);

const OPENLDAP_CONFIG = '1.3.6.1.4.1.4203.1.12.2.3';
const TEXT = `EQUALITY caseIgnoreMatch SUBSTR caseIgnoreSubstringsMatch SYNTAX ${Syntax.directoryString}`;
const OF_SERVER = `SYNTAX ${Syntax.directoryString} USAGE dSAOperation`;
const OF_SCHEMA = `SYNTAX ${Syntax.directoryString} USAGE directoryOperation`;

/** What dumps of cn=config use without defining it, and what the root DSE and the schema entry hold. */
const SERVER_TYPES = [
  ...define(
    OPENLDAP_CONFIG,
    `0.1:olcAccess 0.4:olcAttributeTypes 0.6:olcAuthIDRewrite 0.8:olcAuthzRegexp 0.16:olcDitContentRules
     0.30:olcModuleLoad 0.32:olcObjectClasses 0.33:olcObjectIdentifier 0.38:olcPlugin 0.85:olcLdapSyntaxes
     2.0.5:olcLimits 2.0.11:olcSyncrepl`,
    `${TEXT} X-ORDERED 'VALUES'`,
  ),
  ...define(OPENLDAP_CONFIG, '0.13:olcDatabase', `${TEXT} SINGLE-VALUE`),
  ...define(OPENLDAP_CONFIG, '2.0.8:olcRootDN 2.0.10:olcSuffix', `EQUALITY distinguishedNameMatch SYNTAX ${Syntax.dn}`),
  ...define('2.5.21', '2:dITContentRules 4:matchingRules 5:attributeTypes 6:objectClasses', OF_SCHEMA),
  ...define('1.3.6.1.4.1.1466.101.120', '16:ldapSyntaxes', OF_SCHEMA),
  ...define('1.3.6.1.4.1.1466.101.120', '7:supportedExtension 13:supportedControl 15:supportedLDAPVersion', OF_SERVER),
  ...define('1.3.6.1.4.1.4203.1.3', '5:supportedFeatures', OF_SERVER),
  ...define('1.3.6.1.1', '4:vendorName', OF_SERVER),
];

const KINDS = new Map<string, Kind>(
  SCHEMA_ATTRIBUTES.flatMap((kind) => [
    [kind.toLowerCase(), kind],
    [`olc${kind.toLowerCase()}`, kind],
  ]),
);

/** Leaves out what a later definition replaces. */
function inForce<T extends SchemaElement>(index: ElementIndex<T>): string[] {
  return index.all.filter((element) => index.get(element.name) === element).map(({ definition }) => definition);
}

/** Gathers the definitions that a file holds, in a subschema entry or under cn=schema,cn=config. */
export class SchemaCollector {
  private readonly found: Record<Kind, string[]> = {
    attributeTypes: [...(STANDARD_SCHEMA.attributeTypes ?? []), ...SERVER_TYPES],
    objectClasses: [...(STANDARD_SCHEMA.objectClasses ?? [])],
    dITContentRules: [],
    matchingRules: [...(STANDARD_SCHEMA.matchingRules ?? [])],
    ldapSyntaxes: [...(STANDARD_SCHEMA.ldapSyntaxes ?? [])],
  };
  private readonly kindOf = new Map<string, Kind | null>();

  take(attributes: readonly SerializedAttribute[]): void {
    for (const { description, values } of attributes) {
      if (!this.kindOf.has(description)) this.kindOf.set(description, KINDS.get(description.toLowerCase()) ?? null);
      const kind = this.kindOf.get(description);
      if (!kind) continue;
      // Siblings are not renumbered here, so the schema must not promise it.
      for (const value of values) this.found[kind].push(toText(value).replace(/^\{\d+\}| X-ORDERED 'SIBLINGS'/gi, ''));
    }
  }

  schema(): Schema {
    const all = new Schema(this.found);
    const source: SchemaSource = {
      attributeTypes: inForce(all.attributeTypes),
      objectClasses: inForce(all.objectClasses),
      dITContentRules: inForce(all.contentRules),
      matchingRules: inForce(all.matchingRules),
      ldapSyntaxes: inForce(all.syntaxes),
    };
    return new Schema(source);
  }
}
