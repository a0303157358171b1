import { readSettings } from '@byway/runtime';
import { RateLimiter } from './rate-limiter';

it('counts the requests that it lets through on credit', async () => {
  const limiter = new RateLimiter(readSettings({ BYWAY_RATE_LIMIT_PER_MINUTE: '1500' }), null);
  let allowed = 0;
  for (let burst = 0; burst < 40; burst++) {
    const waits = await Promise.all(Array.from({ length: 50 }, () => limiter.count('key')));
    allowed += waits.filter((seconds) => seconds === 0).length;
  }
  expect(allowed).toBe(1500);
});
