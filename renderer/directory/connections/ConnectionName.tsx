import './connection-tag.css';
import type { ReactNode } from 'react';
import { classes } from '../../ui/classes';
import { MiddleText } from '../../ui/text/MiddleText';
import { useConnection, useConnections } from './store';

/** In the colour of its label, if it has one. */
function ConnectionName({ connectionId }: { connectionId: string }): ReactNode {
  const { name = '', label } = useConnection(connectionId)?.profile ?? {};
  return (
    <span className={classes('connection-name', label?.text && `connection-tag ${label.colour}`)}>
      <MiddleText text={name} />
    </span>
  );
}

/** Whether there is another connection that this one could be taken for. */
export function useNeedsNaming(connectionId: string | undefined): boolean {
  return useConnections(({ connections }) => {
    const own = connections.find(({ id }) => id === connectionId);
    return own !== undefined && connections.some((other) => other !== own && (other.server || !own.server));
  });
}

/** "on Production", after a title. `brief` leaves the "on" to screen readers. */
export function OnConnection({ connectionId, brief }: { connectionId: string; brief?: boolean }): ReactNode {
  return (
    useNeedsNaming(connectionId) && (
      <span className="on-connection">
        <span className={classes(brief && 'visually-hidden')}> on </span>
        <ConnectionName connectionId={connectionId} />
      </span>
    )
  );
}
