import './connections.css';
import { Server } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { textsOf } from '../../../shared/model/entry';
import type { LinkStatus } from '../../../shared/model/link';
import { oidName } from '../../../shared/model/oid-names';
import { useNeedsNaming } from '../../directory/connections/ConnectionName';
import { ConnectionTag } from '../../directory/connections/ConnectionTag';
import { useConnection } from '../../directory/connections/store';
import { DnLink } from '../../directory/entries/DnLink';
import { openEntry } from '../../directory/slots/actions';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { useRemote } from '../../ui/loading/use-remote';
import { Facts } from '../../ui/text/Facts';
import { SafeText } from '../../ui/text/SafeText';
import { request } from '../../workbench/requests/bridge';
import { openTab, type Tab, type TabKind } from '../../workbench/tabs/store';
import { certificateFacts } from './certificate-facts';
import { identityOf } from './identity';

const OID_LISTS = {
  Controls: 'supportedControl',
  Extensions: 'supportedExtension',
  Features: 'supportedFeatures',
  Capabilities: 'supportedCapabilities',
};
const TRUST = { authority: 'signed by a trusted authority', pin: 'pinned', once: 'trusted for this session' };

function protectionText({ protection, tlsVersion, trust = 'authority' }: LinkStatus): string {
  return { none: 'Not encrypted', local: 'Local socket', tls: `${tlsVersion}, certificate ${TRUST[trust]}` }[
    protection
  ];
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title}>
      <h2 className="section-title">{title}</h2>
      {children}
    </section>
  );
}

function OidList({ title, oids }: { title: string; oids: string[] }): ReactNode {
  if (oids.length === 0) return null;
  const rows = [...new Set(oids)].map((oid) => ({ oid, name: oidName(oid) ?? 'Unknown to Larch' }));
  return (
    <Section title={title}>
      <ul>
        {rows
          .sort((a, b) => a.name.localeCompare(b.name))
          .map(({ oid, name }) => (
            <li key={oid}>
              <span>{name} </span>
              <span className="mono muted">
                <SafeText text={oid} />
              </span>
            </li>
          ))}
      </ul>
    </Section>
  );
}

function ServerPage({ tab: { connectionId = '' } }: { tab: Tab }): ReactNode {
  const connection = useConnection(connectionId);
  const root = useRemote(useCallback(() => request('connections.rootDse', { connectionId }), [connectionId]));
  if (!connection?.server) return <div className="centered muted">Not connected</div>;
  const { profile, server, link } = connection;
  const texts = (name: string): string[] => textsOf({ attributes: root.value ?? [] }, name);
  return (
    <div className="server-page stack">
      <div className="row">
        <h1>{profile.name}</h1>
        <ConnectionTag label={profile.label} />
        <span className="grow" />
        <Button onClick={() => openEntry({ connectionId, dn: '' }, { newTab: true })}>Open the root DSE</Button>
      </div>
      <Facts
        facts={[
          ['Vendor', [server.product ?? 'unknown', ...texts('vendorName'), ...texts('vendorVersion')].join(' · ')],
          ['Server', link?.url],
          ['Protection', link && protectionText(link)],
          ['Identity', identityOf(connection)],
          ['SASL mechanisms', server.saslMechanisms.join(', ')],
        ]}
      />
      {root.failure && <FailureMessage failure={root.failure} lead="The root DSE could not be read." />}
      {!root.value && !root.failure && <Loading>Reading the root DSE…</Loading>}
      {root.value && (
        <Section title="Naming contexts">
          {texts('namingContexts').map((dn) => (
            <div key={dn}>{dn ? <DnLink connectionId={connectionId} dn={dn} /> : 'The empty DN'}</div>
          ))}
          {texts('namingContexts').length === 0 && <span className="muted">The server lists none.</span>}
        </Section>
      )}
      {link?.certificate && (
        <Section title="Certificate">
          <Facts facts={certificateFacts(link.certificate)} />
        </Section>
      )}
      {Object.entries(OID_LISTS).map(([title, attribute]) => (
        <OidList key={title} title={title} oids={texts(attribute)} />
      ))}
    </div>
  );
}

export const serverTab: TabKind = {
  View: ServerPage,
  useLabel({ connectionId }) {
    const name = useConnection(connectionId)?.profile.name ?? '';
    return { icon: <Server />, title: useNeedsNaming(connectionId) ? 'Server' : name };
  },
};

export function openServerPage(connectionId: string): void {
  openTab({ id: `server:${connectionId}`, kind: serverTab, connectionId });
}
