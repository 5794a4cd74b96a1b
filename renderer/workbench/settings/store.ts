import { create } from 'zustand';
import { DEFAULT_SETTINGS, type Settings } from '../../../shared/model/settings';
import { setTimeZone } from '../../../shared/values/time-zone';
import { useScale } from '../../ui/scale';
import { request } from '../requests/bridge';

const REM_PIXELS = 16;

export const useSettings = create<Settings>(() => DEFAULT_SETTINGS);

useSettings.subscribe(({ theme, textPercent, timeZone }) => {
  const { dataset, style } = document.documentElement;
  dataset.theme = theme;
  style.fontSize = `${(REM_PIXELS * textPercent) / 100}px`;
  useScale.setState(textPercent / 100);
  setTimeZone(timeZone);
});

export async function loadSettings(): Promise<void> {
  useSettings.setState(await request('settings.read', {}));
}

/** Takes effect at once, and lasts for this window even if it cannot be stored. */
export async function changeSettings(change: Partial<Settings>): Promise<void> {
  useSettings.setState(change);
  await request('settings.change', change);
}
