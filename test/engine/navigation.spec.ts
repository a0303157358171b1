import { type NavigationStep, routeResultSchema, type RouteResult } from '@byway/contracts';
import { DEMO_TRIP } from '@byway/ingest';
import { MeasuredLine, metersBetween } from '@byway/network';
import { decode } from '@googlemaps/polyline-codec';
import { drawMap } from '../roads/ascii-map';
import { openDemoTown } from './demo';

const lineOf = (polyline: string) =>
  new MeasuredLine(decode(polyline, 6).map(([lat, lon]) => ({ lat, lon })));
const legsOf = ({ navigation }: RouteResult) => navigation?.routes[0].legs ?? [];
const saidIn = (step: NavigationStep) => step.voiceInstructions.map(({ announcement }) => announcement);

const town = drawMap(
  `
         T
A--------1-----------------B
                          U
                        P     Q

                        S     R
                           C`,
  {
    cellMeters: 20,
    ways: { AB: 'name=Ash', BC: 'name=Elm & <Oak>', PQRSP: 'leisure=park, name=Green' },
    nodes: { T: 'historic=castle, name=Tower', U: 'tourism=museum, name=Corner House' },
  },
);

it('says how far along, and on which side, each sight and stop lies', async () => {
  const map = await town;
  const there = map.trip('A', 'C', { profile: 'foot', stops: [map.places['1']] });
  const sides = ({ sights }: RouteResult) => Object.fromEntries(sights.map(({ name, side }) => [name, side]));
  expect(sides(there)).toEqual({ Tower: 'left', 'Corner House': 'right', Green: null });
  expect(sides(map.trip('C', 'A', { profile: 'foot' }))).toEqual({
    Tower: 'right',
    'Corner House': 'left',
    Green: null,
  });
  expect(there.sights[0].atMeters).toBeCloseTo(180, 0);
  expect(there.stops[0].atMeters).toBeCloseTo(180, 0);
});

it.each(['car', 'bike', 'foot'] as const)(
  'by %s, names a sight at a corner before the turn is called',
  async (profile) => {
    const result = (await town).trip('A', 'C', { profile, include: ['navigation'] });
    const [first] = legsOf(result)[0].steps;
    expect(saidIn(first)[0]).toBe('Head east on Ash');
    expect(saidIn(first)).toEqual(
      expect.arrayContaining(['On your left: Tower', 'On your right: Corner House']),
    );
    expect(first.voiceInstructions.at(-1)).toMatchObject({
      announcement: 'Continue right onto Elm & <Oak>',
      ssmlAnnouncement: expect.stringMatching(/^<speak>[^<]*&#60;Oak[^<]*<\/speak>$/) as string,
    });
    const [sight, turn] = first.voiceInstructions.slice(-2).map((cue) => cue.distanceAlongGeometry);
    expect(((sight - turn) * first.duration) / first.distance).toBeGreaterThan(2);
    expect(first.bannerInstructions).toMatchObject([{ primary: { text: 'Elm & <Oak>', modifier: 'right' } }]);
  },
);

it('has a leg between each two stops, also where they share a place, and its steps draw the route', async () => {
  const map = await town;
  const stops = [10, 5, 5].map((stayMinutes) => ({ ...map.places['1'], stayMinutes }));
  const result = map.trip('A', 'C', { stops, include: ['navigation'] });
  expect(routeResultSchema.parse(result).navigation).toEqual(result.navigation);
  expect(legsOf(result).map(({ distance }) => Math.round(distance))).toEqual([180, 0, 0, 460]);
  expect(result.navigation?.waypoints).toHaveLength(5);
  expect(result.navigation?.routes[0].duration).toBeCloseTo(result.durationSeconds - 1200, 1);
  let end = map.places.A;
  for (const { steps } of legsOf(result)) {
    expect([steps[0], steps.at(-1)].map((step) => step?.maneuver.type)).toEqual(['depart', 'arrive']);
    for (const { geometry, distance } of steps) {
      const line = lineOf(geometry);
      expect(metersBetween(end, line.pointAt(0))).toBeLessThan(0.2);
      expect(line.meters).toBeCloseTo(distance, 0);
      end = line.pointAt(Infinity);
    }
  }
});

it('splits a step that passes close by its own end, which an app would cut short', async () => {
  const map = await drawMap('A-----------B\n\nD-----------C', { ways: { ABCD: 'name=Ash' }, cellMeters: 6 });
  const result = map.trip('A', 'D', { include: ['steps', 'navigation'] });
  expect(result.steps).toHaveLength(2);
  expect(legsOf(result)[0].steps.map((step) => [step.maneuver.type, saidIn(step)])).toEqual([
    ['depart', ['Head east on Ash']],
    ['notification', ['You have arrived']],
    ['arrive', []],
  ]);
});

it('leads each day through its break, with a leg between each two stops', async () => {
  const lunch = (date: string) => [{ minutes: 30, earliest: `${date}T12:00`, latest: `${date}T13:00` }];
  const day = (date: string) => ({ departAt: `${date}T09:00`, budgetMinutes: 420, breaks: lunch(date) });
  const first = (await openDemoTown()).plan({
    origin: DEMO_TRIP.origin,
    profile: 'bike',
    visits: { max: 3 },
    include: ['steps', 'navigation'],
    ...day('2027-05-05'),
    laterDays: [day('2027-05-06')],
  });
  expect(first.laterDays).toHaveLength(1);
  for (const result of [first, ...(first.laterDays ?? [])]) {
    const { stops, steps = [], distanceMeters, durationSeconds } = result;
    let meters = 0;
    const legEnds = legsOf(result).map(({ distance }) => (meters += distance));
    expect(legEnds).toEqual(
      [...stops.map((stop) => stop.atMeters), distanceMeters].map((at): unknown => expect.closeTo(at, -0.5)),
    );
    expect(steps.reduce((sum, { seconds }) => sum + seconds, 0)).toBeCloseTo(durationSeconds, 0);
    expect(steps.filter(({ instruction }) => instruction.endsWith('your break'))).toHaveLength(1);
  }
});
