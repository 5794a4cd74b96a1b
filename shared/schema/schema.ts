import { DnMatcher } from '../model/dn-matcher';
import { dnKeyMaker } from '../model/dn-path';
import { toFailure } from '../model/failure';
import { assumedRule, type NamingRule, textRule } from '../model/naming-rules';
import { type AttributeInfo, describeAttribute } from './attribute-info';
import { type Definition, parseDefinition } from './definition-parser';
import {
  type AttributeType,
  type ContentRule,
  type MatchingRule,
  type ObjectClass,
  type SchemaElement,
  toAttributeType,
  toContentRule,
  toElement,
  toMatchingRule,
  toObjectClass,
} from './elements';
import type { RoleHints } from './role';
import type { SchemaSource } from './schema-source';

export class ElementIndex<T extends SchemaElement> {
  private readonly byName = new Map<string, T>();

  constructor(readonly all: readonly T[]) {
    for (const element of all) {
      for (const name of [element.oid, ...element.names]) this.byName.set(name.toLowerCase(), element);
    }
  }

  get(nameOrOid: string): T | undefined {
    return this.byName.get(nameOrOid.toLowerCase());
  }
}

export class Schema {
  readonly attributeTypes: ElementIndex<AttributeType>;
  readonly objectClasses: ElementIndex<ObjectClass>;
  readonly contentRules: ElementIndex<ContentRule>;
  readonly matchingRules: ElementIndex<MatchingRule>;
  readonly syntaxes: ElementIndex<SchemaElement>;
  /** Definitions that could not be read, each with the reason. */
  readonly skipped: { definition: string; reason: string }[] = [];
  readonly names = new DnMatcher((dn) => this.dnKey(dn));
  private readonly described = new Map<string, AttributeInfo>();
  private readonly makeDnKey = dnKeyMaker((type) => this.namingRule(type));
  private lastDn?: string;
  private lastDnKey = '';

  constructor(
    readonly source: SchemaSource,
    readonly roleHints?: RoleHints,
  ) {
    this.attributeTypes = this.index(source.attributeTypes, toAttributeType);
    this.objectClasses = this.index(source.objectClasses, toObjectClass);
    this.contentRules = this.index(source.dITContentRules, toContentRule);
    this.matchingRules = this.index(source.matchingRules, toMatchingRule);
    this.syntaxes = this.index(source.ldapSyntaxes, toElement);
  }

  describe(description: string): AttributeInfo {
    let info = this.described.get(description);
    if (!info) {
      info = describeAttribute(description, this);
      this.described.set(description, info);
    }
    return info;
  }

  /** The type, then its superior, and so on. */
  typeAncestry(name: string): AttributeType[] {
    const ancestry = new Set<AttributeType>();
    for (let type = this.attributeTypes.get(name); type && !ancestry.has(type); ) {
      ancestry.add(type);
      type = type.superior ? this.attributeTypes.get(type.superior) : undefined;
    }
    return [...ancestry];
  }

  /** The known ones among these classes, with all that they inherit from. */
  classAncestry(names: readonly string[]): ObjectClass[] {
    const found = new Set(names.flatMap((name) => this.objectClasses.get(name) ?? []));
    for (const { superiors } of found) {
      for (const superior of superiors.flatMap((name) => this.objectClasses.get(name) ?? [])) found.add(superior);
    }
    return [...found];
  }

  /** The type keys that an entry of these classes must and may have. */
  attributesOf(classNames: readonly string[]): { must: Set<string>; may: Set<string> } {
    const classes = this.classAncestry(classNames);
    const sources = [...classes, ...classes.flatMap(({ oid }) => this.contentRules.get(oid) ?? [])];
    const keys = (names: string[]): Set<string> => new Set(names.map((name) => this.describe(name).typeKey));
    return { must: keys(sources.flatMap(({ must }) => must)), may: keys(sources.flatMap(({ may }) => may)) };
  }

  /** distinguishedNameMatch: each naming value compares by its own attribute's rule. */
  dnKey(dn: string): string {
    if (dn !== this.lastDn) {
      this.lastDnKey = this.makeDnKey(dn);
      this.lastDn = dn;
    }
    return this.lastDnKey;
  }

  oidKey(nameOrOid: string): string {
    return ((this.objectClasses.get(nameOrOid) ?? this.attributeTypes.get(nameOrOid))?.name ?? nameOrOid).toLowerCase();
  }

  private namingRule(type: string): NamingRule {
    const rule = this.attributeTypes.get(type) ? this.describe(type) : assumedRule(type);
    return this.source.namesIgnoreCase && rule.matching === 'caseExact' ? textRule(rule.typeKey, 'caseIgnore') : rule;
  }

  private index<T extends SchemaElement>(
    definitions: string[] = [],
    read: (definition: Definition) => T,
  ): ElementIndex<T> {
    return new ElementIndex(
      definitions.flatMap((definition) => {
        try {
          return [read(parseDefinition(definition))];
        } catch (error) {
          this.skipped.push({ definition, reason: toFailure(error).message });
          return [];
        }
      }),
    );
  }
}
