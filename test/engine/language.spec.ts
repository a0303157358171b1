import { routeRequestSchema } from '@byway/contracts';
import { supportedCodes } from 'osrm-text-instructions/languages';
import { drawMap } from '../roads/ascii-map';

const town = drawMap('A---B---C\n  T\n    D', {
  ways: { AB: 'name=东大街, name:en=East Street, name:zh-Hant=東大街', BC: 'name=东大街', BD: 'name=南街' },
  nodes: { T: 'historic=monument, name=钟楼, name:en=Bell Tower, name:de=Glockenturm' },
});
const walk = async (language?: string) =>
  (await town).trip('A', 'D', {
    language,
    profile: 'foot',
    stops: [{ sightId: 'n84' }],
    include: ['steps', 'navigation'],
  });

it.each([
  [undefined, 'en', '钟楼', 'Head east on 东大街'],
  ['en-GB', 'en', 'Bell Tower', 'Head east on East Street'],
  ['de-AT', 'de', 'Glockenturm', 'Fahren Sie Richtung Osten auf 东大街'],
  ['zh', 'zh-Hans', '钟楼', '出发向东，驶入东大街'],
  ['zh-TW', 'zh-Hans', '钟楼', '出发向东，驶入東大街'],
  ['sw', 'en', '钟楼', 'Head east on 东大街'],
])('%s is spoken as %s, with names in it where the map has them', async (wanted, language, name, first) => {
  const result = await walk(wanted);
  expect(result).toMatchObject({ language, sights: [{ name }], stops: [{ name }] });
  expect(result.steps?.[0].instruction).toBe(first);
  expect(result.steps?.find(({ maneuver }) => maneuver.type === 'arrive')?.instruction).toContain(name);
});

it.each([
  ['es-MX', 'es'],
  ['es-ES', 'es-ES'],
  ['pt', 'pt-BR'],
  ['pt-AO', 'pt-PT'],
  ['nb-NO', 'no'],
  ['gsw', 'de'],
  ['FR-ca', 'fr'],
])('%s falls back to %s', async (wanted, language) => expect((await walk(wanted)).language).toBe(language));

it('a street keeps its translation on ways that lack the tag', async () => {
  const { steps = [] } = (await town).trip('C', 'B', { language: 'en', include: ['steps'] });
  expect(steps[0].name).toBe('East Street');
});

it('every language of the library fills its phrases, and names a sight', async () => {
  for (const language of supportedCodes) {
    const { navigation } = (await town).trip('A', 'D', {
      language,
      profile: 'foot',
      include: ['navigation'],
    });
    const said = navigation?.routes[0].legs[0].steps.flatMap((step) =>
      step.voiceInstructions.map((cue) => cue.announcement),
    );
    expect([navigation?.routes[0].voiceLocale, said?.join()]).toEqual([
      language,
      expect.stringMatching(/钟楼|Bell|Glocken/),
    ]);
    expect(said?.join()).not.toMatch(/[{}]|undefined/);
  }
});

it.each(['', 'en_US', 'English, please'])('refuses the tag %j', (language) => {
  const { error } = routeRequestSchema.safeParse({ origin: { lat: 0, lon: 0 }, budgetMinutes: 5, language });
  expect(error?.issues).toMatchObject([{ path: ['language'] }]);
});
