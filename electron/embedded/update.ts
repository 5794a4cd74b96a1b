import { applyModifications } from '../../shared/model/apply-modifications';
import { type Ava, tryParseDn } from '../../shared/model/dn';
import { parentDn } from '../../shared/model/dn-path';
import { Entry, type SerializedAttribute } from '../../shared/model/entry';
import {
  type ChangeRecord,
  type ModificationItem,
  modification,
  type RecordOf,
  resultingDn,
} from '../../shared/model/modification';
import { ResultCode } from '../../shared/model/result-codes';
import type { Directory, Node } from './directory';
import { checkSchema, checkWritable, refusal } from './entry-rules';

function requireNamingValues(dn: string): Ava[] {
  const rdns = tryParseDn(dn);
  if (!rdns) throw refusal(ResultCode.invalidDNSyntax, 'invalid DN');
  return (rdns[0]?.avas ?? []).filter(({ ber }) => !ber);
}

const holds = (entry: Entry, { type, value }: Ava): boolean => entry.get(type)?.contains(value) ?? false;
const descriptionsOf = (changes: readonly ModificationItem[]): string[] =>
  changes.map(({ attribute }) => attribute.description);

/** The four update operations. Each changes all or nothing, and refuses with OpenLDAP's result codes. */
export class Updater {
  /** `lenient` leaves out the schema's rules, for the change records of a file that is being opened. */
  constructor(
    private readonly directory: Directory,
    private readonly lenient = false,
  ) {}

  apply(record: ChangeRecord): void {
    if (record.dn.trim() === '') throw refusal(ResultCode.unwillingToPerform, 'the root DSE cannot be changed');
    if (record.type === 'add') this.add(record);
    else if (record.type === 'modify') this.modify(record);
    else if (record.type === 'moddn') this.rename(record);
    else this.delete(record.dn);
  }

  private add({ dn, attributes }: RecordOf<'add'>): void {
    const { directory } = this;
    const naming = requireNamingValues(dn);
    if (attributes.some(({ values }) => values.length === 0)) {
      throw refusal(ResultCode.protocolError, 'an attribute has no values');
    }
    const changes = attributes.map((attribute) => ({ operation: 'add' as const, attribute }));
    checkWritable(directory, descriptionsOf(changes));
    const entry = applyModifications(new Entry(dn, directory.schema), changes);
    for (const { type, value } of naming) entry.ensure(type).add(value);
    checkSchema(directory, entry);
    const existing = directory.find(dn);
    if (existing?.packed) throw refusal(ResultCode.entryAlreadyExists, '');
    if (!existing) this.checkParent(dn);
    directory.store(directory.ensure(dn), directory.packer.pack(entry.serialize().attributes), dn);
  }

  private checkParent(dn: string): void {
    const { directory } = this;
    const parent = parentDn(dn);
    if (parent && directory.find(parent)) return;
    if (directory.nearest(parent)) throw directory.missing(parent);
    // A new root is fine in an empty directory, and where one was deleted.
    if (directory.size > 0 && !directory.wasDeleted(dn)) {
      throw refusal(ResultCode.unwillingToPerform, 'the name lies under none of the naming contexts');
    }
  }

  private modify({ dn, modifications }: RecordOf<'modify'>): void {
    if (!this.lenient) checkWritable(this.directory, descriptionsOf(modifications));
    const node = this.entryNode(dn);
    const before = Entry.from(this.directory.read(node), this.directory.schema);
    const after = applyModifications(before, modifications);
    const naming = tryParseDn(node.dn) ? requireNamingValues(node.dn) : [];
    const lost = naming.find((ava) => holds(before, ava) && !holds(after, ava));
    if (lost) throw refusal(ResultCode.namingViolation, `the naming value of ${lost.type} is not in the entry`);
    if (!this.lenient) checkSchema(this.directory, after, before);
    this.storeChanged(node, after, descriptionsOf(modifications));
  }

  private delete(dn: string): void {
    const node = this.directory.require(dn);
    if (node.children?.size) throw refusal(ResultCode.notAllowedOnNonLeaf, 'subordinate objects must be deleted first');
    this.directory.remove(node);
  }

  private rename(record: RecordOf<'moddn'>): void {
    const { directory } = this;
    if (tryParseDn(record.newRdn)?.length !== 1) throw refusal(ResultCode.invalidDNSyntax, 'invalid new RDN');
    const node = this.entryNode(record.dn);
    const parent = record.newSuperior === undefined ? undefined : directory.require(record.newSuperior);
    if (parent && directory.schema.names.isWithin(parent.dn, node.dn)) {
      throw refusal(ResultCode.unwillingToPerform, 'an entry cannot move below itself');
    }
    const dn = resultingDn({ ...record, dn: node.dn, newSuperior: parent?.dn });
    if ((directory.find(dn) ?? node) !== node) throw refusal(ResultCode.entryAlreadyExists, '');

    const before = Entry.from(directory.read(node), directory.schema);
    const wanted = requireNamingValues(record.newRdn);
    const named = applyModifications(
      new Entry(dn, directory.schema),
      wanted.map(({ type, value }) => modification('add', type, [value])),
    );
    const oldNames = record.deleteOldRdn && tryParseDn(node.dn) ? requireNamingValues(node.dn) : [];
    const after = before.clone(dn);
    const touched: string[] = [];
    for (const ava of oldNames) {
      // A value that stays, stays in its place, unless it is to be spelled another way.
      const stays = holds(named, ava) && wanted.some(({ value }) => Buffer.compare(value, ava.value) === 0);
      if (!stays && after.get(ava.type)?.remove(ava.value)) touched.push(ava.type);
    }
    for (const { type, value } of wanted) if (after.ensure(type).add(value)) touched.push(type);
    if (!this.lenient) checkSchema(directory, after, before);
    directory.move(node, dn);
    this.storeChanged(node, after, touched);
  }

  private entryNode(dn: string): Node {
    const node = this.directory.require(dn);
    if (!node.packed) throw refusal(ResultCode.noSuchObject, 'the file has entries below this name, but not this one');
    return node;
  }

  /** The other attributes stay exactly as they were, with their spelling and their `{n}`. */
  private storeChanged(node: Node, entry: Entry, touched: readonly string[]): void {
    const { directory } = this;
    const keyOf = (description: string): string => directory.schema.describe(description).key;
    const keys = new Set(touched.map(keyOf));
    const fresh = new Map(entry.serialize().attributes.map((attribute) => [keyOf(attribute.description), attribute]));
    const attributes = directory.read(node).attributes.flatMap((held): SerializedAttribute[] => {
      const key = keyOf(held.description);
      const replacement = fresh.get(key);
      fresh.delete(key);
      return keys.has(key) ? (replacement ? [replacement] : []) : [held];
    });
    directory.store(node, directory.packer.pack([...attributes, ...fresh.values()]));
  }
}
