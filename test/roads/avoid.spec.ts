import { type Avoid, between, type Point, type ProfileName } from '@byway/network';
import { drawMap, refusalOf } from './ascii-map';

const DRAWING = `
  A-B-1-M-2-C-D
    |       |${'\n'.repeat(20)}
    E---3---F`;
const mapWith = (BMC: string, M = '') =>
  drawMap(DRAWING, { ways: { AB: '', BMC, CD: '', BEFC: '' }, nodes: { M } });

describe.each<[Avoid, ProfileName, string, string]>([
  ['ferries', 'foot', 'route=ferry, interval=5', ''],
  ['tolls', 'car', 'toll=yes', ''],
  ['tolls', 'car', 'toll:motorcar=yes', ''],
  ['tolls', 'car', '', 'barrier=toll_booth'],
  ['motorways', 'car', 'highway=motorway', ''],
  ['motorways', 'car', 'highway=trunk, motorroad=yes', ''],
  ['steps', 'foot', 'highway=steps', ''],
  ['unpaved', 'bike', 'surface=gravel', ''],
  ['unpaved', 'bike', 'highway=track', ''],
])('avoiding %s by %s, with %s%s', (kind, profile, way, node) => {
  it('goes round, and through with a warning only if the budget leaves no choice', async () => {
    const map = await mapWith(way, node);
    const direct = map.trip('A', 'D', { profile });
    const round = map.trip('A', 'D', { profile, avoid: [kind] });
    expect([map.spell(direct), map.spell(round), round.warnings]).toEqual(['ABMCD', 'ABEFCD', []]);

    const budgetMinutes = Math.ceil(direct.durationSeconds / 60);
    const hurried = map.trip('A', 'D', { profile, avoid: [kind], budgetMinutes });
    expect(hurried.warnings).toMatchObject([{ code: 'not_avoided' }]);
    expect(map.spell(hurried)).toBe('ABMCD');
  });
});

it('says when the data cannot tell what to avoid', async () => {
  const content = 'from,to,from_lon,from_lat,to_lon,to_lat,seconds\na,b,13.4,52.5,13.41,52.5,60';
  const map = await drawMap('A-B', { ways: {}, roads: { name: 'roads.csv', content } });
  expect(map.trip('A', 'B', { avoid: ['tolls'] }).warnings).toMatchObject([{ code: 'avoid_unknown' }]);
});

describe('avoidAreas', () => {
  const around = ({ lat, lon }: Point): Point[] =>
    [
      [-1, -1],
      [-1, 1],
      [1, 1],
      [1, -1],
    ].map(([north, east]) => ({ lat: lat + north / 1e4, lon: lon + east / 1e4 }));

  it('closes a road that only crosses the area, whatever the budget', async () => {
    const map = await mapWith('');
    const avoidAreas = [around(map.places['1'])];
    expect(map.route('A', 'D', { avoidAreas })).toBe('ABEFCD');
    expect(refusalOf(() => map.trip('A', 'D', { avoidAreas, budgetMinutes: 2 })).code).toBe(
      'budget_too_small',
    );
  });

  it('reaches a place on a blocked road from its open end', async () => {
    const map = await mapWith('');
    expect(map.route('A', '2', { avoidAreas: [around(map.places['1'])] })).toBe('ABEFC');
  });

  it('keeps a scenic route from a sight inside', async () => {
    const { places } = await mapWith('');
    const pois = {
      name: 's.csv',
      content: `id,name,lat,lon,types\n1,Fair,${places['3'].lat},${places['3'].lon},art`,
    };
    const map = await drawMap(DRAWING, { ways: { AB: '', BMC: '', CD: '', BEFC: '' }, pois });
    const scenic = { budgetMinutes: 30, objective: 'scenic', effort: 'quick' } as const;
    expect(map.route('A', 'D', scenic)).toBe('ABEFCD');
    expect(map.route('A', 'D', { ...scenic, avoidAreas: [around(places['3'])] })).toBe('ABMCD');
  });

  it('moves a waypoint that it shuts in to a road nearby, with a warning', async () => {
    const map = await mapWith('');
    const avoidAreas = [around(between(map.places.C, map.places.D, 0.5))];
    expect(map.trip('A', 'D', { avoidAreas }).warnings).toMatchObject([{ code: 'waypoint_moved' }]);
  });

  it('names the cause where no route is left, or a waypoint lies inside', async () => {
    const map = await mapWith('');
    const refusal = (...marks: string[]) =>
      refusalOf(() => map.trip('A', 'D', { avoidAreas: marks.map((mark) => around(map.places[mark])) }))
        .detail;
    expect(refusal('1', '3')).toContain('without entering avoidAreas');
    expect(refusal('D')).toContain('destination lies inside avoidAreas.0');
  });
});
