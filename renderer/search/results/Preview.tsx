import { type ReactNode, useCallback } from 'react';
import type { EntryRef } from '../../../shared/ipc/request';
import { formatCount } from '../../../shared/model/wording';
import { request } from '../../app/bridge';
import { Referrals } from '../../connections/Referrals';
import { schemaOf } from '../../connections/store';
import { DnLink } from '../../entry/DnLink';
import { ValueView } from '../../entry/ValueView';
import { FailureMessage } from '../../ui/FailureMessage';
import { Loading } from '../../ui/Loading';
import { SafeText } from '../../ui/SafeText';
import { useRemote } from '../../ui/use-remote';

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
