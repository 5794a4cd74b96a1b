import type { Events } from '../../shared/ipc/contract';
import type { treeRequests } from '../../shared/ipc/tree';
import { TreeView } from '../directory/tree/tree-view';
import { type HandlersFor, lazyState, type WindowContext, whenClosed } from './context';
import { throttle } from './throttle';

const UPDATE_INTERVAL_MS = 80;

const treeOf = lazyState((context: WindowContext) => {
  const { core, host, closed } = context;
  const changed = throttle(() => host.emit('tree.changed', {}), UPDATE_INTERVAL_MS);
  const tree = new TreeView(core.connections, changed);
  const followChanges = ({ connectionId, changes }: Events['directory.changed']): void => {
    tree.existing(connectionId)?.follow(changes);
  };
  core.connections.on('changed', changed, closed);
  core.connections.on('closed', (connectionId) => tree.forget(connectionId), closed);
  core.on('directoryChanged', followChanges, closed);
  whenClosed(context, () => tree.close());
  return tree;
});

export const treeHandlers: HandlersFor<typeof treeRequests> = {
  'tree.rows': ({ start, count, locate }, context) => treeOf(context).slice(start, count, locate),
  'tree.setExpanded': ({ row, expanded }, context) => treeOf(context).setExpanded(row, expanded),
  'tree.setFilter': ({ connectionId, dn, text }, context) =>
    treeOf(context).of(connectionId).branch(dn)?.listing.setFilter(text),
  'tree.refresh': ({ connectionId, dn }, context) => treeOf(context).of(connectionId).refresh(dn),
  'tree.reveal': ({ connectionId, dn }, context) => treeOf(context).of(connectionId).reveal(dn),
  'tree.between': ({ other, ...entry }, context) => treeOf(context).between(entry, other),
  'tree.siblings': (entry, context) => treeOf(context).siblings(entry),
  'tree.seek': ({ row, prefix }, context) => treeOf(context).seek(row, prefix),
};
