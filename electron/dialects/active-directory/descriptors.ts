import { type Ace, DESCRIPTOR, tryReadDacl } from '../../../shared/access/security-descriptor';
import { type SerializedEntry, valuesOf } from '../../../shared/model/entry';
import { type ChangeRecord, type Control, modification, type RecordOf } from '../../../shared/model/modification';

/** MS-ADTS 3.1.1.3.4.1.11. Without it a read or a write covers the owner and the audit rules, which few may touch. */
export const ONLY_DACL: Control = {
  oid: '1.2.840.113556.1.4.801',
  critical: true,
  value: Uint8Array.of(0x30, 3, 2, 1, 4),
};

export const isDescriptor = (description: string): boolean => description.toLowerCase() === DESCRIPTOR.toLowerCase();

/** Undefined if it is hidden, absent or damaged. */
export function daclOf(entry: Pick<SerializedEntry, 'attributes'> | undefined): Ace[] | undefined {
  const [descriptor] = entry ? valuesOf(entry, DESCRIPTOR) : [];
  return descriptor && tryReadDacl(descriptor);
}

export function descriptorView({ controls = [] }: ChangeRecord): Control[] {
  return controls.filter(({ oid }) => oid === ONLY_DACL.oid);
}

/** A descriptor can only be replaced, and only in the parts that were read. */
export function inViewOf<Step extends RecordOf<'modify'>>(original: ChangeRecord, derived: Step): Step {
  if (!derived.modifications.some(({ attribute }) => isDescriptor(attribute.description))) return derived;
  const modifications = derived.modifications.flatMap((item) => {
    const { description, values } = item.attribute;
    if (!isDescriptor(description)) return item;
    return item.operation === 'delete' ? [] : modification('replace', description, values);
  });
  const view = descriptorView(original);
  return { ...derived, modifications, ...(view.length > 0 && { controls: view }) };
}
