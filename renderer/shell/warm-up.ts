import { formatDate } from '../../shared/values/generalized-time';
import { relativeTime } from '../../shared/values/relative-time';
import { onConnected, schemaOf } from '../directory/connections/store';
import { EntryEditor } from '../features/entry/tab';
import { ModalFrame } from '../workbench/dialogs/Dialog';

const FONTS = ['500 1em', '600 1em', 'italic 1em'].map((font) => `${font} "Inter Variable"`).concat('1em var(--mono)');

let isRehearsed = false;

async function prepareConnection(connectionId: string): Promise<void> {
  const schema = await schemaOf(connectionId);
  if (isRehearsed) return;
  isRehearsed = true;
  (await import('../features/entry/rehearsal')).rehearse(schema);
}

/** The browser loads a font, and works out each weight of it, when it first lays out text in it. */
function prepareFont(font: string): void {
  const sample = Object.assign(document.createElement('span'), { textContent: 'Larch' });
  sample.style.font = font;
  document.body.append(sample);
  sample.getBoundingClientRect();
  sample.remove();
}

function whenIdle(work: () => unknown): void {
  requestIdleCallback(() => void Promise.allSettled([work()]));
}

/** Prepares what nearly every first action needs, once the window is on screen. A failure shows at first use. */
export function warmUp(): void {
  requestAnimationFrame(() => {
    onConnected((id) => whenIdle(() => prepareConnection(id)));
    for (const { load } of [ModalFrame, EntryEditor]) whenIdle(load);
    // The first time to be shown would otherwise wait for locale and time zone data.
    whenIdle(() => [formatDate(new Date()), relativeTime(new Date(0))]);
    for (const font of FONTS) whenIdle(() => prepareFont(font));
  });
}
