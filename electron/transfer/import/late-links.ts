import type { Schema } from '../../../shared/schema/schema';
import type { Dialect } from '../../dialects/interface/dialect';
import { linksTooEarly, splitAdd } from '../../dialects/late-links';
import type { PlanStep } from '../../directory/apply/plan';
import type { FileRecord } from '../formats/format';

export interface Planned {
  step: PlanStep;
  origin: FileRecord;
}

/**
 * Where a server refuses a link to an entry that does not exist yet, no order helps if a unit's manager is inside
 * it, or two entries name each other. Such links wait until the adds around them have been sent.
 */
export class LateLinks {
  private readonly waiting: Planned[] = [];

  /** `comesLater`: the DN is not on the server, and a record that has not been planned yet adds it. */
  constructor(
    private readonly dialect: Dialect,
    private readonly schema: Schema,
    private readonly comesLater: (dn: string) => boolean,
  ) {}

  /** Gives what can be sent now, if anything. A record for an entry that `exists` waits whole. */
  holdBack(planned: Planned, exists: () => boolean): Planned | undefined {
    const { step, origin } = planned;
    const tooEarly = linksTooEarly(this.dialect, this.schema, step, this.comesLater);
    if (tooEarly.length === 0) return planned;
    if (exists() || step.type !== 'add') return void this.waiting.push(planned);
    const { early, late: links } = splitAdd(step, tooEarly);
    const late: PlanStep = { ...links, completes: early };
    this.waiting.push({ step: late, origin: { line: origin.line, record: late, isContent: false } });
    return { step: early, origin: { ...origin, record: early } };
  }

  release(): Planned[] {
    return this.waiting.splice(0);
  }
}
