import { expect, onTestFinished, test, vi } from 'vitest';
import { GivingWay } from './giving-way';

test('work pauses once for a request, and then has its turn however many follow', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const way = new GivingWay();
  expect(way.pause()).toBeUndefined();
  way.ask();
  expect(way.pause()).toBeInstanceOf(Promise);
  expect(way.pause()).toBeUndefined();
  vi.advanceTimersByTime(239);
  way.ask();
  expect(way.pause()).toBeUndefined();
  vi.advanceTimersByTime(1);
  way.ask();
  await expect(way.pause()).resolves.toBeUndefined();
});
