import { noise, PARKS, polar, riverY, toPoint, type Spot } from './terrain';

const DAYTIME = 'Mo-Su 09:00-18:00';
const EVENING = 'Tu-Su 17:00-23:00';

const northBank = (x: number): Spot => [x, riverY(x) + 105];
const southBank = (x: number): Spot => [x, riverY(x) - 105];
const inPark = (park: number, degrees: number): Spot =>
  polar(0.75 * PARKS[park].radius, degrees, PARKS[park].centre);

/** Each taste has a side of town to itself, so that routes visibly differ between users. */
const SIGHTS: [name: string, types: string, level: number, spot: Spot, openingHours?: string][] = [
  ['Cathedral', 'religion|architecture|historic', 5, polar(270, 70)],
  ['Town Hall', 'architecture|historic', 3, polar(170, 160)],
  ['Market Fountain', 'art', 1, polar(85, 300)],
  ['Guildhall', 'historic|architecture', 2, polar(330, 205)],
  ['Clock Tower', 'historic|architecture', 3, polar(395, 20)],
  ['Castle', 'historic|architecture', 5, polar(590, 116)],
  ['North Gate', 'historic', 3, polar(660, 91)],
  ['West Gate', 'historic', 2, polar(660, 173)],
  ['Powder Tower', 'historic', 2, polar(615, 155)],
  ['Almshouses', 'historic', 1, polar(505, 50)],
  ['Town Museum', 'culture|historic', 3, polar(440, 140), DAYTIME],
  ['Roman Baths', 'historic', 4, polar(930, 122), DAYTIME],
  ['Old Barracks', 'historic|architecture', 2, polar(1150, 96)],
  ['Manor House', 'historic|architecture', 3, polar(1330, 124)],
  ['Standing Stones', 'historic', 2, polar(1480, 104)],
  ['Tithe Barn', 'historic', 1, polar(1120, 136)],
  ['Abbey', 'religion|historic', 4, polar(1480, 45)],
  ['Pilgrims’ Chapel', 'religion', 1, polar(880, 44)],
  ['Synagogue', 'religion|architecture', 2, polar(545, 350)],
  ['Garden Mosque', 'religion|architecture', 3, polar(1150, 26)],
  ['Bell Church', 'religion', 2, polar(1560, 11)],
  ['Boatmen’s Chapel', 'religion', 1, northBank(1180)],
  ['Botanic Garden', 'park|nature', 4, inPark(0, 250)],
  ['Palm House', 'nature|architecture', 3, inPark(0, 10), DAYTIME],
  ['Rose Walk', 'park', 1, inPark(0, 130)],
  ['Heron Lake', 'nature|park', 4, inPark(1, 330)],
  ['Reed Beds', 'nature', 2, inPark(1, 200)],
  ['Bird Hide', 'nature|viewpoint', 1, inPark(1, 90)],
  ['Beacon Hill', 'viewpoint|park', 4, inPark(2, 60)],
  ['Observatory', 'viewpoint|architecture', 2, inPark(2, 200)],
  ['Pine Grove', 'nature|park', 1, inPark(2, 310)],
  ['Water Meadows', 'nature', 2, northBank(-1650)],
  ['Weir', 'nature|viewpoint', 2, northBank(-1050)],
  ['Willow Bank', 'park|nature', 1, southBank(1500)],
  ['River Terrace', 'viewpoint', 2, northBank(640)],
  ['Cherry Orchard', 'park', 1, polar(1000, 165)],
  ['Customs House', 'historic|architecture', 2, northBank(-230)],
  ['Fish Market', 'food|market', 3, northBank(250), 'Tu-Sa 06:00-14:00'],
  ['Gallery of Modern Art', 'art|culture', 5, southBank(-330), DAYTIME],
  ['Opera House', 'culture|architecture', 4, southBank(270)],
  ['Sculpture Yard', 'art', 2, southBank(-820)],
  ['Mill Studios', 'art', 3, polar(1150, 231), DAYTIME],
  ['Mural Alley', 'art', 2, polar(1050, 252)],
  ['Print Museum', 'art|culture', 2, polar(1330, 245), DAYTIME],
  ['Glassworks', 'art|market', 2, polar(1400, 218), DAYTIME],
  ['Puppet Theatre', 'culture', 1, polar(900, 283), EVENING],
  ['Central Station', 'architecture', 2, polar(1300, 272)],
  ['Covered Market', 'food|market', 4, polar(860, 10), 'Mo-Sa 07:00-19:00'],
  ['Spice Street', 'food|market', 2, polar(1130, 2)],
  ['Old Brewery', 'food', 3, southBank(900), EVENING],
  ['Chocolate Works', 'food', 2, polar(1300, 324), DAYTIME],
  ['Night Market', 'food|market', 2, polar(1560, 338), EVENING],
  ['Cider Press', 'food', 1, polar(1500, 25)],
];

/** The types that each user keeps going back to. */
const TASTES = {
  'history-fan': ['historic'],
  'nature-lover': ['nature', 'park', 'viewpoint'],
  'art-lover': ['art', 'culture'],
  foodie: ['food', 'market'],
  pilgrim: ['religion'],
};
const VISITORS = 60;

const idOf = (name: string): string => name.toLowerCase().replace('’', '').replaceAll(' ', '-');

export function sightTable(): string {
  const rows = SIGHTS.map(([name, types, level, spot, openingHours = ''], i) => {
    const { lat, lon } = toPoint(spot);
    const rating = (3.7 + 0.15 * level + 0.5 * noise(i, 1)).toFixed(1);
    const reviews = Math.round(40 * 2.4 ** level * (1 + noise(i, 2)));
    return [idOf(name), name, lat, lon, types, rating, reviews, level, openingHours].join();
  });
  return ['id,name,lat,lon,types,rating,reviews,level,opening_hours', ...rows].join('\n');
}

/** The named users, and a crowd with the same tastes less firmly held, from whom relations between sights are learned. */
export function checkInTable(): string {
  const tastes = Object.entries(TASTES);
  const crowd = Array.from(
    { length: VISITORS },
    (_, i) => [`visitor-${i + 1}`, tastes[i % tastes.length][1]] as const,
  );
  const rows = [...tastes, ...crowd].flatMap(([userId, liked], user) =>
    SIGHTS.flatMap(([name, types, level], sight) => {
      const isLiked = types.split('|').some((type) => liked.includes(type));
      const chance = user < tastes.length ? Number(isLiked) : (isLiked ? 0.4 : 0) + 0.04 * level;
      const count = isLiked ? 1 + Math.floor(4 * noise(user, sight)) : 1;
      return noise(sight, user) < chance ? `${userId},${idOf(name)},${count}` : [];
    }),
  );
  return ['user_id,poi_id,count', ...rows].join('\n');
}
