import { useCallback, useEffect } from 'react';
import type { Schema } from '../../../shared/schema/schema';
import { type Remote, useRemote } from '../../ui/loading/use-remote';
import { events } from '../../workbench/requests/bridge';
import { schemaOf } from '../connections/store';

export function useSchema(connectionId: string): Remote<Schema> {
  const remote = useRemote(useCallback(() => schemaOf(connectionId), [connectionId]));
  const { reload } = remote;
  useEffect(() => events.on('schema.changed', reload), [reload]);
  return remote;
}
