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

describe('the exits of a roundabout', () => {
  /** Each arm but the north one parts round an island. Q is on the central island, and R a driveway. */
  const roundabout = () =>
    drawMap(
      `
                     N


                     D   R
                   L   K
                 G       C
      W       X      Q       Y      E
                 H       B
                   I   A

                     Z

                     S`.replace(/^ {6}/gm, ''),
      {
        cellMeters: 6,
        ways: {
          ABCKDLGHIA: 'junction=roundabout',
          SZ: 'name=South',
          IZA: 'name=South, oneway=yes',
          BYC: 'name=East, oneway=yes',
          YE: 'name=East',
          DN: 'name=North',
          GXH: 'name=West, oneway=yes',
          XW: 'name=West',
          KR: 'highway=service, service=driveway',
          CQ: 'highway=service',
        },
      },
    );

  it.each([
    ['car', 'W', 3],
    ['bike', 'N', 2],
    ['foot', 'N', 2],
  ] as const)('are counted as seen by %s', async (profile, to, exit) => {
    const { steps = [] } = (await roundabout()).trip('S', to, { profile, include: ['steps'] });
    expect(steps.filter(({ maneuver }) => maneuver.type === 'roundabout')).toMatchObject([
      { maneuver: { exit } },
    ]);
  });

  it.each([
    ['right', 'E', '1st'],
    ['right', 'W', '3rd'],
    ['left', 'E', '3rd'],
  ] as const)('are counted at a mini one, driving on the %s to %s', async (drivingSide, to, nth) => {
    const map = await drawMap('    N\n\nW   M   E\n\n    S', {
      ways: { SMN: 'name=Ash', WME: 'name=Elm' },
      nodes: { M: 'highway=mini_roundabout' },
      drivingSide,
    });
    expect(stepsOf(map, 'S', to)?.slice(1, -1)).toEqual([
      `roundabout: Enter the roundabout and take the ${nth} exit onto Elm`,
    ]);
    expect(stepsOf(map, 'S', to, { profile: 'foot' })?.[1]).toMatch(/^turn: Turn/);
  });
});

it.each([
  [8, ['continue: Make a U-turn and continue on Ash']],
  [40, ['turn: Turn left onto Elm', 'turn: Turn left onto Ash']],
])('turning back through a median of twice %i m is %j', async (cellMeters, expected) => {
  const map = await drawMap('            G\n\nF--2--------E-----D\n\nA--1--------B-----C\n\n            H', {
    ways: {
      ABC: 'name=Ash, oneway=yes',
      DEF: 'name=Ash, oneway=yes',
      HBEG: 'name=Elm',
      CD: 'oneway=yes',
      FA: 'oneway=yes',
    },
    cellMeters,
  });
  expect(stepsOf(map, '1', '2')?.slice(1, -1)).toEqual(expected);
});

it('leaving a road that bends away is a step, and following it is none', async () => {
  const map = await drawMap('A---B---D\n\n    C', { ways: { ABC: 'highway=secondary, name=Ash', BD: '' } });
  expect(stepsOf(map, 'A', 'D')?.slice(1, -1)).toEqual(['turn: Go straight']);
  expect(stepsOf(map, 'A', 'C')?.slice(1, -1)).toEqual([]);
});

it('a pavement has the name of its street, and a crossing that is set back is no turn', async () => {
  const footway = 'highway=footway';
  const map = await drawMap(
    [
      '          H K I',
      ...Array<string>(8).fill(''),
      '          C D E',
      'A         B   F         G',
      '',
      'P           Q           R',
    ].join('\n'),
    {
      ways: {
        PQR: 'name=Ash, foot=use_sidepath',
        QDK: 'name=Elm',
        AB: footway,
        BCH: footway,
        CDE: footway,
        FEI: footway,
        FG: footway,
      },
      cellMeters: 5,
    },
  );
  expect(stepsOf(map, 'A', 'G', { profile: 'foot' })).toEqual(['depart: Head east on Ash', ARRIVE]);
  expect(stepsOf(map, 'A', 'H', { profile: 'foot' })?.[1]).toMatch(/left onto Elm$/);
});

it.each([
  ['highway=primary, name=High Street', '', 'Go straight'],
  ['highway=primary', 'highway=service', 'Go straight'],
  ['highway=primary, name=High Street', 'name=Main Road', 'Continue straight to stay on Main Road'],
])('leaving a main road that bends away as %s, for %s, is a step', async (BC, BD, expected) => {
  const map = await drawMap('      C\n\n\nA----B----D', {
    ways: { AB: 'highway=primary, name=Main Road', BC, BD },
  });
  expect(map.trip('A', 'D', { include: ['steps'] }).steps?.[1].instruction).toBe(expected);
});

it('turning back through a narrow median is one step, though the carriageways differ in name', async () => {
  const ways = {
    AB: 'oneway=yes, name=North Quay',
    BC: '',
    CD: 'oneway=yes, name=South Quay',
    BE: '',
    FC: '',
    DA: '',
  };
  const map = await drawMap('D--2------C--F\n\nA--1------B--E', { ways, cellMeters: 8 });
  expect(map.trip('1', '2', { include: ['steps'] }).steps?.slice(1, -1)).toMatchObject([
    { maneuver: { modifier: 'uturn' }, name: 'South Quay' },
  ]);
});
