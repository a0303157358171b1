import { routeRequestSchema } from '@byway/contracts';
import { inEarlierWords } from './earlier-release';

const origin = { lat: 45, lon: 9 };
const parse = (fields: object) =>
  routeRequestSchema.parse({ origin, budgetMinutes: 60, profile: 'foot', ...fields });

it.each([
  {},
  { visits: {}, include: ['steps'], avoid: ['steps'], userId: 'ann' },
  { visits: { max: 3, wishlist: [{ sightId: 'a', worth: 2 }] }, stops: [{ ...origin, stayMinutes: 5 }] },
])('%j means the same in the words of the release before', (fields) => {
  expect(routeRequestSchema.parse(inEarlierWords(parse(fields)))).toEqual(parse(fields));
});

it.each([{ mobility: 'wheelchair' }, { heading: 90 }])('%j cannot be said in them', (fields) => {
  expect(inEarlierWords(parse(fields))).toBeUndefined();
});
