import type { Bridge, Events, ParamsOf, RequestName, ResultOf } from '../../../shared/ipc/contract';
import { Emitter } from '../../../shared/model/emitter';
import { LarchError } from '../../../shared/model/failure';
import { openSocketBridge } from './socket-bridge';

declare global {
  interface Window {
    /** Set by Electron's preload. */
    larch?: Bridge;
  }
}

let bridge: Bridge;
let reached: Promise<Bridge> | undefined;

/** What main tells the renderer unasked. */
export const events = new Emitter<Events>();

/** Opens the way to main, once. No event is heard until `connectBridge`. */
export function reachMain(): Promise<Bridge> {
  reached ??= window.larch ? Promise.resolve(window.larch) : openSocketBridge();
  return reached;
}

export async function connectBridge(): Promise<void> {
  bridge = await reachMain();
  bridge.onEvent((name, payload) => events.emit(name as keyof Events, payload as never));
}

/** Throws a `LarchError` that carries main's failure. */
export async function request<Name extends RequestName>(name: Name, params: ParamsOf<Name>): Promise<ResultOf<Name>> {
  const reply = await bridge.request(name, params);
  if (!reply.ok) throw new LarchError(reply.failure);
  return reply.result as ResultOf<Name>;
}
