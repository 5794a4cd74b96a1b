import { namesByDn, targetOf } from '../../../shared/model/links';
import type { ModificationItem } from '../../../shared/model/modification';
import { isTolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import { madeBy } from '../../dialects/any-family';
import { isConfigDn } from '../../dialects/settings';
import type { PlanStep } from './plan';

/** The entries that an undo could not bring back. Another may have the name now, and must not get what was theirs. */
export class NotBack {
  private readonly keys = new Set<string>();

  constructor(private readonly schema: Schema) {}

  note(step: PlanStep, isApplied: boolean): void {
    const made = madeBy(step);
    if (made === undefined || isConfigDn(made)) return;
    if (isApplied) this.keys.delete(this.schema.dnKey(made));
    else this.keys.add(this.schema.dnKey(made));
  }

  /** What may be sent of a step: the step itself, one with fewer links, or nothing. */
  restOf(step: PlanStep): PlanStep | undefined {
    if (this.keys.size === 0 || madeBy(step) !== undefined) return step;
    if (this.has(step.dn)) return undefined;
    if (step.type !== 'modify') return step;
    const narrowed = step.modifications.map((item) => this.withoutLinks(item));
    const cut = narrowed.filter((item, index) => item !== step.modifications[index]);
    if (cut.length === 0) return step;
    if (!isTolerant(step) || cut.some(({ operation }) => operation === 'replace')) return undefined;
    const modifications = narrowed.filter((item) => !cut.includes(item) || item.attribute.values.length > 0);
    return modifications.some(({ operation }) => operation === 'add') ? { ...step, modifications } : undefined;
  }

  private has(dn: string): boolean {
    return this.keys.has(this.schema.dnKey(dn));
  }

  private withoutLinks(item: ModificationItem): ModificationItem {
    const { description, values } = item.attribute;
    const info = this.schema.describe(description);
    const rest = namesByDn(info) ? values.filter((value) => !this.has(targetOf(info, value))) : values;
    return rest.length === values.length ? item : { ...item, attribute: { description, values: rest } };
  }
}
