import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GivingWay } from './giving-way';

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

test('work goes on in turns while requests come, and freely once they stop', async () => {
  const way = new GivingWay(2);
  expect(way.pause()).toBeUndefined();
  way.ask();
  await expect(way.pause()).resolves.toBeUndefined();
  way.ask();
  expect(way.pause()).toBeUndefined();
  vi.advanceTimersByTime(10);
  await expect(way.pause()).resolves.toBeUndefined();
  vi.advanceTimersByTime(600);
  expect(way.pause()).toBeUndefined();
});

test('with enough cores it never pauses', () => {
  const way = new GivingWay(8);
  way.ask();
  expect(way.pause()).toBeUndefined();
});
