import { setTimeout as delay } from 'node:timers/promises';
import type { Entry } from '../../../shared/model/entry';
import { toFailure, unlessRefused } from '../../../shared/model/failure';
import type { ChangeRecord } from '../../../shared/model/modification';
import { classesOf } from '../../../shared/model/naming';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { valuesIn } from '../entries/attribute-change';
import { readPresent } from '../entries/present-state';
import { heldLinks } from '../links/held-links';
import { byHolding, type Holding, type Link } from '../links/link';
import { type StandIns, watchForStandIns } from '../links/stand-ins';
import type { TracedLink } from '../links/trace-links';
import type { Impact } from './impact';
import { reviseRelinks } from './relinks';
import type { Reversal } from './reversal';

const POLL_MS = 15;
/** How long a server that may mend links is given to begin, beyond the time of its search. */
const UNPROVEN_MS = 300;
/** The same, once it has been seen to mend that attribute. */
const PROVEN_MS = 3000;
const SEARCHES_OF_GRACE = 3;

/** The attribute types that each server has been seen to mend. */
const mendedTypes = new WeakMap<ServerInfo, Set<string>>();

interface AppliedStep {
  index: number;
  step: ChangeRecord;
  reversal: Reversal;
  deleted?: Entry;
}

/** Keeps a plan in step with a server that mends links, so that each record meets the state that the earlier ones leave. */
export class LinkWatch {
  /** By index of the record: the links that stood just before it. */
  private readonly standing = new Map<number, TracedLink[]>();
  private readonly mended: Set<string>;
  private readonly leftAlone = new Set<string>();
  /** Reads what the server has put in place of the links of this stage. */
  private standIns: (left: ReadonlySet<Link>) => Promise<StandIns> = async () => new Map();
  private lastCause = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
    private readonly impact: Impact,
  ) {
    this.mended = mendedTypes.get(session.info) ?? new Set();
    mendedTypes.set(session.info, this.mended);
  }

  linksTo(index: number): Link[] {
    return this.standing.get(index) ?? [];
  }

  /** Before a stage is read. */
  async look(stage: readonly number[], deletes: readonly number[]): Promise<void> {
    const { steps, searchMs } = this.impact;
    // The server may still be looking for links to a name that is about to be linked to again.
    const isRacing = this.mendsLate && (this.leftAlone.size === 0 || this.mended.size > 0);
    if (isRacing && stage.some((index) => steps.get(index)?.namesVacated))
      await delay(Math.max(0, this.lastCause + UNPROVEN_MS / 3 + searchMs - performance.now()));
    const incoming = (index: number): TracedLink[] => steps.get(index)?.incoming ?? [];
    const doubtful = stage
      .flatMap(incoming)
      .flatMap((link) => (link.isDoubtful ? { ...link, link, holder: link.holderBefore } : []));
    const held = new Set([...(await heldLinks(this.session, this.schema, doubtful))].map(({ link }) => link));
    this.standing.clear();
    for (const index of stage.filter((one) => steps.has(one)))
      this.standing.set(
        index,
        incoming(index).filter((link) => !link.isDoubtful || held.has(link)),
      );
    if (!this.mendsLate) return;
    const going = deletes.flatMap((index) => this.linksTo(index));
    this.standIns = await watchForStandIns(this.session, this.schema, going);
  }

  noteCause(): void {
    this.lastCause = performance.now();
  }

  /** Waits until the server has done what it will do about these records. Gives the inverses that this changes. */
  async settle(applied: readonly AppliedStep[], signal?: AbortSignal): Promise<{ index: number; revised: Reversal }[]> {
    // A link that has gone with its holder says nothing of the server.
    const gone = new Set(applied.flatMap(({ step }) => (step.type === 'delete' ? this.schema.dnKey(step.dn) : [])));
    const links = applied.flatMap(({ index }) => this.linksTo(index));
    const deletions = applied.flatMap(({ deleted, ...rest }) =>
      deleted ? { ...rest, deleted, links: this.linksTo(rest.index) } : [],
    );
    try {
      const left = await this.leftOf(
        links.filter(({ holder }) => !gone.has(this.schema.dnKey(holder))),
        signal,
      );
      return reviseRelinks(this.session, deletions, left, await this.standIns(left));
    } catch (error) {
      if (toFailure(error).kind === 'internal') throw error;
      // The inverse that was foreseen is tolerant, and does no harm.
      return [];
    }
  }

  private async leftOf(links: readonly Link[], signal?: AbortSignal): Promise<Set<Link>> {
    let held = new Set(links);
    let lastProgress = performance.now();
    while (held.size > 0) {
      const before = held;
      held = await heldLinks(this.session, this.schema, [...before]);
      for (const link of before) if (!held.has(link)) this.mended.add(this.typeOf(link));
      if (held.size < before.size) lastProgress = performance.now();
      if (signal?.aborted || performance.now() - lastProgress >= (await this.patienceWith(held))) break;
      await delay(POLL_MS);
    }
    for (const link of held) if (!this.mended.has(this.typeOf(link))) this.leftAlone.add(this.typeOf(link));
    return held;
  }

  private get mendsLate(): boolean {
    return this.session.dialect.links.mendsLate;
  }

  private typeOf({ description }: Link): string {
    return this.schema.describe(description).typeKey;
  }

  private async patienceWith(held: Set<Link>): Promise<number> {
    const awaited = [...held].filter(
      (link) => this.mended.has(this.typeOf(link)) || !this.leftAlone.has(this.typeOf(link)),
    );
    if (!this.mendsLate || awaited.length === 0) return 0;
    const grace = SEARCHES_OF_GRACE * this.impact.searchMs;
    const proven = byHolding(
      awaited.filter((link) => this.mended.has(this.typeOf(link))),
      this.schema,
    );
    for (const holding of proven) if (!(await this.isLastRequired(holding))) return PROVEN_MS + grace;
    return UNPROVEN_MS + grace;
  }

  /** No server drops the only value of a required attribute. */
  private async isLastRequired({ holder, description }: Holding<Link>): Promise<boolean> {
    const entry = await readPresent(this.session, holder, ['objectClass', description]).catch(unlessRefused);
    const { must } = this.schema.attributesOf(entry ? classesOf(entry) : []);
    return valuesIn(entry, description).length <= 1 && must.has(this.schema.describe(description).typeKey);
  }
}
