import type { compareRequests, DifferenceRow, SideRef } from '../../shared/ipc/compare';
import { parseDn } from '../../shared/model/dn';
import { splitDn } from '../../shared/model/dn-path';
import { inputError } from '../../shared/model/failure';
import { plural } from '../../shared/model/wording';
import { findObstacles } from '../directory/obstacles/find-obstacles';
import { withObstacles } from '../directory/obstacles/refusal';
import type { Input } from '../storage/input';
import { changesOf, pickedDifferences } from '../transfer/compare/changes';
import { compareSides, type SideSource } from '../transfer/compare/compare';
import type { Comparison, Difference } from '../transfer/compare/comparison';
import { detailOf } from '../transfer/compare/detail';
import { EXTENSIONS } from '../transfer/formats/load-format';
import { writeChanges } from '../transfer/write-file';
import { type HandlersFor, Handles, lazyState, type WindowContext, whenClosed } from './context';
import { runJob } from './jobs';
import { offerPlan } from './plan';

const comparisonsOf = lazyState(() => new Handles<{ comparison: Comparison; before: SideRef }>('comparison'));

const filesOf = lazyState((context: WindowContext) => {
  const files = new Handles<Input>('file');
  whenClosed(context, () => files.forEach(closeFile));
  return files;
});

const rowOf = ({ kind, before, after }: Difference): DifferenceRow => ({ kind, dn: (before ?? after)?.dn ?? '' });

function closeFile(input: Input | undefined): void {
  input?.close().catch(() => undefined);
}

export const compareHandlers: HandlersFor<typeof compareRequests> = {
  async 'compare.chooseFile'(_, context) {
    const input = await context.host.chooseInput({ extensions: EXTENSIONS });
    return input && { fileId: filesOf(context).add(input), name: input.name };
  },
  async 'compare.run'({ before, after, scope, ignore }, context) {
    const source = (side: SideRef): SideSource => {
      if ('fileId' in side) return { input: filesOf(context).require(side.fileId) };
      parseDn(side.dn);
      return { session: context.core.connections.session(side.connectionId), query: { base: side.dn, scope } };
    };
    const comparison = await runJob(context, { title: 'Comparing' }, ({ signal, progress }) =>
      compareSides([source(before), source(after)], { ignore, signal, onProgress: progress }),
    );
    return { ...comparison.summary, comparisonId: comparisonsOf(context).add({ comparison, before }) };
  },
  'compare.rows'({ comparisonId, start, count }, context) {
    const { differences } = comparisonsOf(context).require(comparisonId).comparison;
    const rows = differences.slice(start, start + count).map(rowOf);
    return { start, rows };
  },
  'compare.detail'({ comparisonId, index }, context) {
    const { comparison } = comparisonsOf(context).require(comparisonId);
    const difference = comparison.differences[index];
    if (!difference) throw inputError('There is no such difference.');
    return { ...rowOf(difference), index, attributes: detailOf(comparison, difference) };
  },
  async 'compare.review'({ comparisonId, picks }, context) {
    const { comparison, before } = comparisonsOf(context).require(comparisonId);
    if ('fileId' in before) throw inputError('Changes apply to the first side, which is a file.', 'Swap the sides.');
    const { pulledIn } = pickedDifferences(comparison, picks);
    const needed = `This includes ${plural(pulledIn, 'more entry', 'more entries')}: an add needs its parents, and a delete its children.`;
    const plan = {
      title: `Apply differences to ${splitDn(before.dn).rdn}`,
      records: [...changesOf(comparison, picks)],
      warnings: [...comparison.summary.notes, ...(pulledIn > 0 ? [needed] : [])],
    };
    const obstacles = await findObstacles(context.core.connections.session(before.connectionId), plan.records);
    return offerPlan(context, before.connectionId, withObstacles(plan, obstacles));
  },
  async 'compare.save'({ comparisonId, picks }, context) {
    const { comparison } = comparisonsOf(context).require(comparisonId);
    const output = await context.host.chooseOutput('differences.ldif');
    return output && writeChanges(output, changesOf(comparison, picks));
  },
  'compare.release'({ ids }, context) {
    for (const id of ids) {
      closeFile(filesOf(context).get(id));
      filesOf(context).delete(id);
      comparisonsOf(context).delete(id);
    }
  },
};
