import type { RouteRequestInput } from '@byway/contracts';
import { drawMap } from './ascii-map';

type DrawnMap = Awaited<ReturnType<typeof drawMap>>;

const stepsOf = (map: DrawnMap, from: string, to: string, request: Partial<RouteRequestInput> = {}) =>
  map
    .trip(from, to, { include: ['steps'], ...request })
    .steps?.map(({ maneuver, instruction }) => `${maneuver.type}: ${instruction}`);

const ARRIVE = 'arrive: You have arrived';

describe('steps', () => {
  it('name turns and new names, and pass over side streets and bends', async () => {
    const map = await drawMap(
      `
            G       H
            |       |
      A--B--C--D--E-F
         |     |    |
         I     K-L  J`,
      {
        ways: {
          ABC: 'name=Ash',
          CDEF: 'name=Elm',
          CG: 'name=Fir',
          BI: 'name=Ivy',
          HFJ: 'name=Oak',
          DKL: 'name=Yew',
        },
      },
    );
    expect(stepsOf(map, 'A', 'J')).toEqual([
      'depart: Head east on Ash',
      'new name: Continue onto Elm',
      'end of road: Turn right onto Oak',
      ARRIVE,
    ]);
    expect(stepsOf(map, 'E', 'L')).toEqual(['depart: Head west on Elm', 'turn: Turn left onto Yew', ARRIVE]);
  });

  it('say which side of a fork to keep to, and when to turn to stay on a street', async () => {
    const map = await drawMap(
      `
                C
      A--E--B
                D
         G`,
      { ways: { AEG: 'name=Ash', EB: 'name=Elm', BC: 'name=Fir', BD: 'name=Oak' } },
    );
    expect(stepsOf(map, 'E', 'C')?.[1]).toBe('fork: Keep left onto Fir');
    expect(stepsOf(map, 'E', 'D')?.[1]).toBe('fork: Keep right onto Oak');
    expect(stepsOf(map, 'A', 'G')?.[1]).toBe('continue: Turn right to stay on Ash');
  });

  it('count the exits of a roundabout, but not its one-way entries', async () => {
    const map = await drawMap(
      `
           G
           D
      H--A   C--F
           B
           E`,
      {
        ways: {
          ABCDA: 'junction=roundabout',
          HA: 'name=Ash',
          EB: 'oneway=yes',
          CF: 'name=Elm',
          DG: 'name=Fir',
        },
      },
    );
    expect(stepsOf(map, 'H', 'G')?.slice(1, -1)).toEqual([
      'roundabout: Enter the roundabout and take the 2nd exit onto Fir',
      'exit roundabout: Exit the roundabout onto Fir',
    ]);
  });

  it('follow ramps onto and off a motorway', async () => {
    const map = await drawMap(
      `
      A-------B-------C-------D
      E--F                 G--H
         I                 J`,
      {
        ways: {
          ABCD: 'highway=motorway, name=M1',
          EFI: 'name=Ash',
          FB: 'highway=motorway_link, oneway=yes',
          CG: 'highway=motorway_link, oneway=yes',
          HGJ: 'name=Elm',
          IJ: 'highway=service',
        },
      },
    );
    expect(stepsOf(map, 'E', 'H')?.slice(1, 4)).toEqual([
      'on ramp: Take the ramp',
      'merge: Merge onto M1',
      'off ramp: Take the ramp on the right',
    ]);
  });

  it('announce a ferry, and turning round after a stop', async () => {
    const map = await drawMap('A--B~~~~C--1--D', {
      ways: { AB: 'name=Ash', BC: 'route=ferry, name=Swift, foot=yes', CD: 'name=Elm' },
    });
    expect(stepsOf(map, 'A', 'C', { profile: 'foot', stops: [map.places['1']] })).toEqual([
      'depart: Head east on Ash',
      'notification: Take the ferry Swift',
      'notification: Leave the ferry, then continue straight onto Elm',
      'arrive: You have arrived at your 1st destination',
      'depart: Make a U-turn, then head west on Elm',
      ARRIVE,
    ]);
  });
});
