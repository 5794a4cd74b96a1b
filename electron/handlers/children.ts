import type { childrenRequests } from '../../shared/ipc/children';
import { firstChildren } from '../directory/tree/first-children';
import type { HandlersFor } from './context';

export const childrenHandlers: HandlersFor<typeof childrenRequests> = {
  'children.first': ({ connectionId, dn }, { core }) => firstChildren(core.connections.session(connectionId), dn),
};
