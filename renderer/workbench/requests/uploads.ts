import type { Events } from '../../../shared/ipc/contract';

let droppedFile: File | undefined;

/** Makes this the file that main gets when it next asks for a dropped one. */
export async function offerDroppedFile(file: File): Promise<void> {
  if (window.larch) await window.larch.offerDroppedFile?.(file);
  else droppedFile = file;
}

function pickFile(extensions: string[]): Promise<File | undefined> {
  const accept = extensions.map((extension) => `.${extension}`).join(',');
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, hidden: true });
  return new Promise<File | undefined>((resolve) => {
    for (const name of ['change', 'cancel']) input.addEventListener(name, () => resolve(input.files?.[0]));
    document.body.append(input);
    input.click();
  }).finally(() => input.remove());
}

/** The browser host's side of `Host.chooseInput`. */
export async function upload({ path, extensions, dropped }: Events['app.upload']): Promise<void> {
  const file = dropped ? droppedFile : await pickFile(extensions);
  droppedFile = undefined;
  const decline = (): Promise<Response> => fetch(path, { method: 'DELETE' });
  if (!file) return void (await decline());
  try {
    await fetch(`${path}?${new URLSearchParams({ name: file.name })}`, { method: 'PUT', body: file });
  } catch {
    await decline();
    throw new Error(`The browser could not read ${file.name}.`);
  }
}
