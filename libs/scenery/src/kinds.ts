/** All that follows from what a sight is. */
export interface KindTraits {
  /** The types that any sight of the kind suits, whatever else it has. */
  types: string[];
  /** How much a visit gives beyond a look in passing, from 0 to 1. */
  draw: number;
  /** A visitor's stay at the least of its kind, and at the greatest. */
  minutes: [least: number, greatest: number];
  /** Presumed where none are known. Without them it can be visited at any hour. */
  hours?: string;
  /** Nothing of it is seen while it is closed. */
  isHidden?: boolean;
  /** A visit is a walk through it, from wherever one gets in, so its size counts as much as its fame. */
  isStroll?: boolean;
  /** How a table's category, or a name, tells of it. */
  words?: RegExp;
}

const DOORS = '09:30-18:00';
const DAYLIGHT = 'sunrise-sunset';

/** Chinese and Japanese put the telling word last, and have no spaces. The others may have it anywhere. */
const words = (anywhere: string, last = '$.'): RegExp =>
  new RegExp(`(?<!\\p{L})(${anywhere})(e?s)?(?!\\p{L})|(${last})([(（].*)?$`, 'iu');

/** Where words fit several kinds, the first wins. */
const TRAITS = {
  zoo: {
    types: ['entertainment', 'nature', 'family'],
    draw: 1,
    minutes: [90, 180],
    hours: DOORS,
    isHidden: true,
    words: words(
      'zoo|zool[oó]gic[oa]l?|aquarium|a[cq]+uario|oceanarium|tierpark|safari',
      '动物园|動物園|水族[馆館]|海洋.*[馆园界]',
    ),
  },
  theme_park: {
    types: ['entertainment', 'family'],
    draw: 0.7,
    minutes: [90, 240],
    hours: '10:00-18:00',
    isHidden: true,
    words: words('(theme|amusement|water)[ _]?park|freizeitpark', '乐园|游乐[园场]|遊園地|欢乐谷'),
  },
  gallery: {
    types: ['art', 'culture'],
    draw: 0.6,
    minutes: [25, 90],
    hours: '10:00-18:00',
    isHidden: true,
    words: words('galler(y|ie)|galer[ií][ea]', '画廊|艺术(中心|馆|区)'),
  },
  museum: {
    types: ['culture', 'museum'],
    draw: 1,
    minutes: [50, 140],
    hours: DOORS,
    isHidden: true,
    words: words(
      '\\p{L}*museum|\\p{L}*museo|mus[eé]e|museu|muzeum|pinacoteca|planetarium',
      '博物[馆院館]|美[术術][馆館]|纪念馆|[科展]\\p{L}馆|陈列馆',
    ),
  },
  food: {
    types: [],
    draw: 0.15,
    minutes: [30, 60],
    hours: '09:00-22:00',
    isHidden: true,
    words: words(
      'food|restaurant|caf[eé]|coffee|bar|pub|bakery|diner|pizza|brewery',
      '餐厅|饭店|酒吧|咖啡馆?',
    ),
  },
  institution: {
    types: [],
    draw: 0,
    minutes: [15, 45],
    hours: DOORS,
    words: words(
      'office|school|college|university|court(house)?|embassy|hospital|bank|hotel|gym|parking|subway|bus|airport|government',
      '大学|学院|[中小]学|学校|校区|医院|酒店|法院|公司|大厦',
    ),
  },
  worship: {
    types: ['religion'],
    draw: 0.55,
    minutes: [15, 50],
    hours: '08:00-18:30',
    words: words(
      'church|cathedral|chapel|basilica|temple|mosque|synagogue|shrine|monastery|abbey|worship|religious',
      '寺|庙|寺庙|教堂|天主堂|神社|道观|庵',
    ),
  },
  castle: {
    types: ['historic', 'architecture'],
    draw: 1,
    minutes: [30, 90],
    hours: DOORS,
    words: words(
      'castle|palace|fort(ress)?|citadel|ch[aâ]teau|castillo|schloss|palazzo',
      '城墙|城堡|故宫|王府',
    ),
  },
  market: {
    types: ['market'],
    draw: 0.9,
    minutes: [25, 60],
    hours: '08:00-19:00',
    isHidden: true,
    words: words('market(place)?|bazaar|souk|mercado|march[eé]', '市场|夜市|集市'),
  },
  shop: {
    types: [],
    draw: 0.15,
    minutes: [25, 75],
    hours: '10:00-20:00',
    isHidden: true,
    words: words('shop(ping)?|store|mall|boutique|bookstore', '购物中心|商[场城店]|百货|书[店城]'),
  },
  venue: {
    types: ['entertainment'],
    draw: 0.4,
    minutes: [20, 60],
    hours: '10:00-22:00',
    isHidden: true,
    words: words(
      'theat(er|re)|stadium|arena|cinema|casino|opera|concert|venue|nightclub',
      '剧[院场社]|体育[馆场]|影[城院]|音乐厅|演出',
    ),
  },
  library: {
    types: ['culture', 'architecture'],
    draw: 0.7,
    minutes: [20, 55],
    hours: DOORS,
    words: words('librar(y|ie)', '图书馆'),
  },
  viewpoint: {
    types: ['viewpoint'],
    draw: 0.6,
    minutes: [10, 40],
    words: words('viewpoint|lookout|overlook|mirador|belvedere|observation', '观景台|展望台'),
  },
  park: {
    types: ['park'],
    draw: 1,
    minutes: [20, 120],
    hours: DAYLIGHT,
    isStroll: true,
    words: words('park|garden|parque|parc|jard[ií]n', '[园園苑]'),
  },
  ruins: {
    types: ['historic'],
    draw: 0.9,
    minutes: [15, 90],
    hours: DAYLIGHT,
    words: words('ruin|archaeolog\\p{L}*|catacomb', '遗址|[陵墓]'),
  },
  beach: {
    types: ['nature', 'waterfront'],
    draw: 1,
    minutes: [30, 100],
    hours: DAYLIGHT,
    isStroll: true,
    words: words('beach|playa|plage|praia', '[海沙]滩'),
  },
  harbour: {
    types: ['waterfront'],
    draw: 0.9,
    minutes: [20, 50],
    isStroll: true,
    words: words('harbou?r|marina|pier|waterfront', '码头'),
  },
  square: {
    types: ['architecture'],
    draw: 0.9,
    minutes: [15, 45],
    isStroll: true,
    words: words('square|plaza|piazza', '广场'),
  },
  street: {
    types: ['architecture'],
    draw: 0.9,
    minutes: [20, 70],
    isStroll: true,
    words: words('promenade|boardwalk|pedestrian|street', '[街巷]|不夜城'),
  },
  district: {
    types: ['architecture', 'historic'],
    draw: 1,
    minutes: [35, 80],
    isStroll: true,
    words: words('old town|quarter|district', '街区|古[镇城]|坊'),
  },
  monument: {
    types: ['memorial'],
    draw: 0.35,
    minutes: [10, 25],
    words: words('monument|memorial|plaque|cemetery', '纪念碑|[雕塑]像'),
  },
  artwork: {
    types: ['art'],
    draw: 0.35,
    minutes: [10, 20],
    words: words('artwork|public art|sculpture|statue|mural|fountain', '雕塑|喷泉'),
  },
  /** A cannon, a shrine or a milestone. */
  relic: { types: [], draw: 0.25, minutes: [10, 30] },
  bridge: { types: ['architecture'], draw: 0.5, minutes: [10, 30], words: words('bridge', '[桥橋]') },
  nature: {
    types: ['nature'],
    draw: 0.7,
    minutes: [15, 90],
    hours: DAYLIGHT,
    isStroll: true,
    words: words('lake|mountain|forest|waterfall|cave|trail|reserve', '[山湖]|瀑布|湿地|景区'),
  },
  /** Something that people go into, and that is none of the others. */
  attraction: {
    types: [],
    draw: 1,
    minutes: [25, 75],
    hours: '08:00-20:00',
    words: words('tower|historic site', '[塔楼]|大院|故居'),
  },
  /** Something that people come to look at. */
  landmark: { types: [], draw: 0.75, minutes: [10, 35], words: words('landmark|lighthouse|gate', '[门門]') },
  building: {
    types: ['architecture'],
    draw: 0.3,
    minutes: [10, 40],
    hours: DOORS,
    words: words('building|city hall|town hall|station'),
  },
  /** A town or a bay, which one is in or beside without going into it. */
  area: {
    types: [],
    draw: 0,
    minutes: [15, 30],
    isStroll: true,
    words: words('city|town|bay|neighbou?rhood|road'),
  },
  other: { types: [], draw: 0.6, minutes: [15, 60], hours: '08:00-20:00', isHidden: true },
} satisfies Record<string, KindTraits>;

export type Kind = keyof typeof TRAITS;
export const KINDS: Record<Kind, KindTraits> = TRAITS;
export const KIND_NAMES = Object.keys(KINDS) as Kind[];

/** The types that Byway itself gives. Any region may be asked for them. */
export const OWN_TYPES = [...new Set([...Object.values(KINDS).flatMap(({ types }) => types), 'attraction'])];

/** What a viewpoint with no name is called. It is worth passing, and no more. */
export const NAMELESS_VIEW = 'Viewpoint';
