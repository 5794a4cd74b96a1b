import { expect, test } from 'vitest';
import { freePort } from './basics';

test('a port that nothing listens on yet is not given out twice', async () => {
  // Without the lock, 200 draws would hold a repeat four times in five.
  const ports = [];
  while (ports.length < 200) ports.push(await freePort());
  expect(new Set(ports).size).toBe(200);
});
