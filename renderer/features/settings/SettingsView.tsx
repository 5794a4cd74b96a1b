import './settings.css';
import { Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, plural } from '../../../shared/model/wording';
import { formatDate } from '../../../shared/values/generalized-time';
import { Button } from '../../ui/controls/Button';
import { Checkbox, SelectField } from '../../ui/controls/Field';
import { runCommand } from '../../workbench/commands/registry';
import { confirmLoss } from '../../workbench/dialogs/Dialog';
import { notifyDone } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';
import { changeSettings, useSettings } from '../../workbench/settings/store';

const ZONES = Object.fromEntries([
  ['', `This computer’s (${new Intl.DateTimeFormat().resolvedOptions().timeZone})`],
  ...['UTC', ...Intl.supportedValuesOf('timeZone')].map((zone) => [zone, zone.replaceAll('_', ' ')]),
]);

interface AmountProps {
  label: string;
  setting: 'textPercent' | 'historyItems' | 'historyMegabytes';
  choices: number[];
  unit: string;
}

function Amount({ label, setting, choices, unit }: AmountProps): ReactNode {
  const value = useSettings((settings) => settings[setting]);
  const options = Object.fromEntries([...choices, value].map((amount) => [amount, formatCount(amount) + unit]));
  return (
    <SelectField
      label={label}
      value={String(value)}
      options={options}
      onChange={(amount) => changeSettings({ [setting]: Number(amount) })}
    />
  );
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="stack">
      <h2 className="section-title">{title}</h2>
      {children}
    </section>
  );
}

async function clearHistory(): Promise<void> {
  const ended = (await request('history.list', {})).items.filter(({ state }) => state !== 'running');
  if (ended.length === 0) return notifyDone('History is empty.');
  const message = `${plural(ended.length, 'change')} can then no longer be undone. No directory is touched.`;
  if (!(await confirmLoss({ title: 'Clear History?', message, action: 'Clear' }))) return;
  await request('history.clear', {});
  notifyDone('Cleared History.');
}

export function SettingsView(): ReactNode {
  const { theme, timeZone, showOperational } = useSettings();
  return (
    <div className="settings stack">
      <div>
        <h1>Settings</h1>
        <p className="muted">A change takes effect at once, for every connection.</p>
      </div>
      <Section title="Appearance">
        <SelectField
          label="Theme"
          value={theme}
          options={{ system: 'Follow the system', light: 'Light', dark: 'Dark' }}
          onChange={(chosen) => changeSettings({ theme: chosen })}
        />
        <Amount label="Text size" setting="textPercent" choices={[90, 100, 115, 130, 150]} unit="%" />
      </Section>
      <Section title="Entries">
        <SelectField
          label="Time zone"
          value={timeZone}
          options={ZONES}
          onChange={(chosen) => changeSettings({ timeZone: chosen })}
        />
        <p className="muted small">It is now {formatDate(new Date())}. Stored values and exports do not change.</p>
        <Checkbox
          label="Show operational attributes"
          value={showOperational}
          onChange={(chosen) => changeSettings({ showOperational: chosen })}
        />
        <p className="muted small">Those kept by the server, such as modifyTimestamp.</p>
      </Section>
      <Section title="History">
        <Amount label="Keep the latest" setting="historyItems" choices={[10, 100, 1000, 10_000]} unit=" changes" />
        <Amount label="Use at most" setting="historyMegabytes" choices={[16, 64, 256, 1024, 4096]} unit=" MB" />
        <p className="muted small">Older changes are forgotten when the next one is applied.</p>
        <Button onClick={clearHistory}>Clear History…</Button>
      </Section>
      <Section title="Keyboard">
        <Button icon={Keyboard} onClick={() => runCommand('keyboard.sheet')}>
          Keyboard shortcuts
        </Button>
      </Section>
    </div>
  );
}
