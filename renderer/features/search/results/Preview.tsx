import { type ReactNode, useCallback } from 'react';
import type { EntryRef } from '../../../../shared/ipc/request';
import { formatCount } from '../../../../shared/model/wording';
import { schemaOf } from '../../../directory/connections/store';
import { DnLink } from '../../../directory/entries/DnLink';
import { Referrals } from '../../../directory/entries/Referrals';
import { ValueView } from '../../../directory/values/ValueView';
import { FailureMessage } from '../../../ui/failures/FailureMessage';
import { Loading } from '../../../ui/loading/Loading';
import { useRemote } from '../../../ui/loading/use-remote';
import { SafeText } from '../../../ui/text/SafeText';
import { request } from '../../../workbench/requests/bridge';

/** The whole entry, read afresh, whatever the columns. */
export function Preview({ connectionId, dn }: EntryRef): ReactNode {
  const { value, failure } = useRemote(
    useCallback(async () => {
      const [entry, schema] = await Promise.all([request('entry.read', { connectionId, dn }), schemaOf(connectionId)]);
      void request('entry.release', { snapshotId: entry.snapshotId });
      return { entry, schema };
    }, [connectionId, dn]),
  );
  if (failure) return <FailureMessage failure={failure} />;
  if (!value) return <Loading>Reading the entry…</Loading>;
  const attributes = value.entry.attributes
    .map((attribute) => ({ ...attribute, info: value.schema.describe(attribute.description) }))
    .sort((a, b) => Number(a.info.operational) - Number(b.info.operational));
  return (
    <>
      {value.entry.url ? (
        <Referrals entry={{ connectionId, dn }} urls={[value.entry.url]} lead="Held at" />
      ) : (
        <DnLink wraps connectionId={connectionId} dn={value.entry.dn} text={value.entry.dn || 'Root DSE'} />
      )}
      <dl>
        {attributes.map(({ description, info, values, total }) => (
          <div key={description}>
            <dt className="muted truncate" title={description}>
              <SafeText text={description} />
            </dt>
            {values.map((one, index) => (
              <dd key={index}>
                <ValueView connectionId={connectionId} info={info} value={one} />
              </dd>
            ))}
            {total > values.length && (
              <dd className="muted">{formatCount(total)} values: open the entry to see them</dd>
            )}
          </div>
        ))}
      </dl>
    </>
  );
}
