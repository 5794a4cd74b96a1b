import { type ReactNode, useState } from 'react';
import type { ChosenCertificate } from '../../../shared/ipc/connections';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { request } from '../../workbench/requests/bridge';
import type { FormProps } from './form';

function SettingRow({ label, value, children }: { label: string; value: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={label} className="row setting-row">
      <span>{label}</span>
      <span className="grow truncate muted">{value}</span>
      {children}
    </div>
  );
}

export function ClientCertificateSetting({ form: { clientCertificate }, change }: FormProps): ReactNode {
  const action = useAction();
  const [missing, setMissing] = useState<ChosenCertificate['missing']>();
  const choose = (): void =>
    action.run(async () => {
      const first = missing && clientCertificate;
      const chosen = await request('connections.chooseClientCertificate', { completing: first?.id });
      if (!chosen) return;
      setMissing(chosen.missing);
      change({
        clientCertificate: {
          id: chosen.id,
          fileName: first ? `${first.fileName}, ${chosen.fileName}` : chosen.fileName,
        },
      });
    });
  const remove = (): void => {
    setMissing(undefined);
    change({ clientCertificate: undefined });
  };
  return (
    <>
      <SettingRow
        label="Client certificate"
        value={clientCertificate?.fileName ?? 'None. PEM or PKCS#12; Larch keeps a copy.'}
      >
        <Button compact variant={missing && 'primary'} onClick={choose}>
          {missing ? `Add its ${missing}…` : 'Choose…'}
        </Button>
        {clientCertificate && (
          <Button compact onClick={remove}>
            Remove
          </Button>
        )}
      </SettingRow>
      {action.failure && <FailureMessage failure={action.failure} />}
    </>
  );
}

export function TrustSettings({ form: { authorities, pins = {}, plaintextUrls = [] }, change }: FormProps): ReactNode {
  const action = useAction();
  const choose = (): void =>
    action.run(async () => {
      const chosen = await request('connections.chooseAuthorities', {});
      if (chosen) change({ authorities: chosen });
    });
  const unpin = (url: string): void =>
    change({ pins: Object.fromEntries(Object.entries(pins).filter(([pinned]) => pinned !== url)) });
  return (
    <>
      <SettingRow label="CA file" value={authorities?.fileName ?? "None. The system's authorities are trusted."}>
        <Button compact onClick={choose}>
          Choose…
        </Button>
        {authorities && (
          <Button compact onClick={() => change({ authorities: undefined })}>
            Remove
          </Button>
        )}
      </SettingRow>
      {action.failure && <FailureMessage failure={action.failure} />}
      {Object.entries(pins).map(([url, fingerprint]) => (
        <SettingRow
          key={url}
          label="Pinned certificate"
          value={<span title={fingerprint}>{`${url} · ${fingerprint}`}</span>}
        >
          <Button compact onClick={() => unpin(url)}>
            Forget
          </Button>
        </SettingRow>
      ))}
      {plaintextUrls.map((url) => (
        <SettingRow key={url} label="Without TLS" value={`The password may go to ${url}`}>
          <Button compact onClick={() => change({ plaintextUrls: plaintextUrls.filter((other) => other !== url) })}>
            Withdraw
          </Button>
        </SettingRow>
      ))}
    </>
  );
}
