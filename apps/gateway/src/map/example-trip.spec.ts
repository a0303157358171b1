import { LocalPlanner, Region } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { exampleTrip } from './example-trip';

const ROADS = `from,to,from_lon,from_lat,to_lon,to_lat,seconds,oneway
a,b,9,45,9.01,45,60,0
b,c,9.01,45,9.01,45.01,60,0
c,d,9.01,45.01,9,45.01,60,0
d,a,9,45.01,9,45,60,0`;

describe('exampleTrip', () => {
  it.each([
    ['no sights', [], true],
    ['one sight', ['1,Mill,45,9.005,historic'], false],
    ['two sights', ['1,Mill,45.005,9,historic', '2,Weir,45.005,9.01,nature'], true],
  ])('finds a trip that works in a region with %s', async (_name, rows, hasDestination) => {
    const pois = { name: 'sights.csv', content: ['id,name,lat,lon,types', ...rows].join('\n') };
    const roads = { name: 'roads.csv', content: ROADS };
    const region = new Region(
      'town',
      (await importRegion(rows.length > 0 ? { roads, pois } : { roads })).data,
    );
    const trip = exampleTrip(region);
    expect(trip?.destination !== undefined).toBe(hasDestination);
    expect(trip && new LocalPlanner(region).plan(trip).objective).toBe('scenic');
  });
});
