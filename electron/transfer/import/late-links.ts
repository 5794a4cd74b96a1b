import { toText } from '../../../shared/model/bytes';
import type { SerializedAttribute } from '../../../shared/model/entry';
import { attributesOf, type ChangeRecord } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { PlanStep } from '../../directory/apply/plan';
import type { FileRecord } from '../formats/format';

export interface Planned {
  step: PlanStep;
  origin: FileRecord;
}

/**
 * Active Directory refuses a link to an entry that does not exist yet, and no order helps where a unit's manager is inside
 * it, or two entries name each other. Such links wait until the adds around them have been sent.
 */
export class LateLinks {
  private readonly waiting: Planned[] = [];

  /** `comesLater`: the DN is not on the server, and a record that has not been planned yet adds it. */
  constructor(
    private readonly schema: Schema,
    private readonly comesLater: (dn: string) => boolean,
  ) {}

  /** Gives what can be sent now, if anything. A record for an entry that `exists` waits whole. */
  holdBack(planned: Planned, exists: boolean): Planned | undefined {
    const { step, origin } = planned;
    const links = this.linksOf(step);
    if (links.length === 0) return planned;
    if (exists || step.type !== 'add') return void this.waiting.push(planned);
    const held = new Set(links.flatMap(({ values }) => values));
    const attributes = step.attributes
      .map(({ description, values }) => ({ description, values: values.filter((value) => !held.has(value)) }))
      .filter(({ values }) => values.length > 0);
    const modifications = links.map((attribute) => ({ operation: 'add' as const, attribute }));
    const early = { ...step, attributes };
    const late: PlanStep = { type: 'modify', dn: step.dn, modifications, completes: early };
    this.waiting.push({ step: late, origin: { line: origin.line, record: late, isContent: false } });
    return { step: early, origin: { ...origin, record: early } };
  }

  release(): Planned[] {
    return this.waiting.splice(0);
  }

  private linksOf(record: ChangeRecord): SerializedAttribute[] {
    return attributesOf(record)
      .filter(({ description }) => this.schema.describe(description).matching === 'dn')
      .map(({ description, values }) => ({
        description,
        values: values.filter((value) => this.comesLater(toText(value))),
      }))
      .filter(({ values }) => values.length > 0);
  }
}
