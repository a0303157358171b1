import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Problem, RouteResult } from '@byway/contracts';
import { DEMO_TRIP } from '@byway/ingest';

const { origin, destination } = DEMO_TRIP;
const [FROM, TO] = [origin, destination].map(({ lat, lon }) => `${lat},${lon}`);
const TRIP = ['--from', FROM, '--to', TO, '--depart-at', '2026-05-06T09:00', '--effort', 'quick'];

const plan = (flags: string[], input?: string) =>
  spawnSync(process.execPath, [resolve('dist/apps/cli/src/main.js'), 'plan', ...flags], {
    input,
    encoding: 'utf8',
  });

describe('byway plan', () => {
  it('turns its flags into a request', () => {
    const flags = ['--budget', '1h30m', '--stop', `${TO}@20m`, '--user', 'history-fan', '--profile', 'bike'];
    const result = JSON.parse(
      plan([...TRIP, ...flags, '--include', 'steps', '--format', 'json']).stdout,
    ) as RouteResult;
    expect(result.budgetSeconds).toBe(5400);
    expect(result.interests).toContain('historic');
    expect(Date.parse(result.stops[0].departAt) - Date.parse(result.stops[0].arriveAt)).toBe(20 * 60_000);
    expect(result.steps?.[0].maneuver.type).toBe('depart');
  });

  it('plans a day from a wishlist', () => {
    const wishes = ['--visits', 'castle=5@40m,cathedral=1,night-market', '--visits', 'max=1'];
    expect(plan([...TRIP, '--budget', '3h', ...wishes]).stdout).toMatch(
      /\d-\d\d:\d\d +Castle \(on your list.*\nLeft out +cathedral: no time\nLeft out +night-market: closed\n/s,
    );
  });

  it('prints the highlights and an itinerary by default', () => {
    expect(plan([...TRIP, '--urgency', '0.25']).stdout).toMatch(
      /^Highlights \S.*\nLandscape +[\d.]+ k?m .*\nObjective {2}scenic.*\n09:00 +Depart\n.+Arrive\n/s,
    );
  });

  it.each([
    [['--budget', '1s'], /Allow at least [\d.]+ minutes/],
    [['--budget', 'soon'], /--budget.*such as 40m/],
    [['--budget', '40', '--interests', 'opera'], /"opera".*Known types:.*historic.*--interests/],
    [[], /exactly one.*--budget/],
  ])('refuses %j in words', (flags, message) => {
    expect(plan([...TRIP, ...flags])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message) as string,
    });
  });

  it('answers each line of a batch in order, and exits with 0 whatever it refused', () => {
    const good = JSON.stringify({ origin, destination, urgency: 1 });
    const swapped = JSON.stringify({ origin: { lat: origin.lon, lon: origin.lat }, budgetMinutes: 9 });
    const { status, stdout } = plan(
      ['--batch', '-'],
      `\uFEFF${good}\r\n\r\n{"origin"\n[]\n${swapped}\n${good}`,
    );
    const answers = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as Partial<Problem & RouteResult>);
    expect(answers.map((answer) => answer.code ?? answer.objective).join(' ')).toBe(
      'fastest invalid_request invalid_request outside_region fastest',
    );
    expect(answers[3].detail).toContain('swapped');
    expect(status).toBe(0);
  });
});
