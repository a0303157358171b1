import type { Datum } from '@byway/contracts';
import type { Layout } from '@byway/formats';
import type { SightField } from './sight-fields';

/** What is special about one provider's sights. Headers that mean the same anywhere are in `SIGHT_FIELDS`. */
export interface Provider extends Layout<SightField | 'id'> {
  datum?: Datum;
}

export const OPENSTREETMAP = 'OpenStreetMap';

const ANY = /./;
const OSM_KEYS = 'tourism historic amenity leisure natural man_made building';
const OSM_ELEMENT_TYPES = 'node|way|relation|multipolygon|boundary|site|building|route';

export const PROVIDERS: Provider[] = [
  {
    origin: OPENSTREETMAP,
    signs: {
      id: /^(node|way|relation)\/\d+$/,
      [`${OSM_KEYS} ${OSM_KEYS.replace(/\w+/g, 'tags.$&')}`]: /^(?!(yes|no|true|false)$)[a-z_;]+$/,
      'other_tags all_tags tags': new RegExp(`["'](${OSM_KEYS.replaceAll(' ', '|')})["'] ?(=>|:)`),
    },
    // Someone has given these sights types of their own.
    unless: { 'types type categories category theme kinds kind': new RegExp(`^(?!(${OSM_ELEMENT_TYPES})$)`) },
    // As tags, `level` is a floor, `stars` are a hotel's, and `image` is a link.
    fields: {
      id: 'osm_id osmid id',
      name: 'name tags.name',
      types: '',
      level: '',
      rating: 'rating',
      photos: 'photos photo_count',
      opening_hours: 'opening_hours tags.opening_hours',
      visit_minutes: 'visit_minutes',
    },
  },
  {
    origin: 'Google Places',
    signs: { name: /^places\/\S+$/, 'place_id id': /^ChIJ/, 'types types/0': /point_of_interest/ },
    // Its lists of photos and reviews stop at ten and five, and say nothing of how many there are.
    fields: {
      name: 'display_name display_name_text name title',
      types: 'types categories primary_type category_name category type',
      photos: 'images_count photo_count photos_count',
    },
  },
  {
    origin: 'Google Takeout',
    signs: { google_maps_url: /[?&](cid|q|ftid)=/, 'location.business_name': ANY },
    // Others' exports have such links too.
    unless: { 'name rating reviews': ANY },
    // A place that is no business has its point only in the link.
    fields: { name: 'title location.name location.business_name', location: 'google_maps_url' },
  },
  {
    origin: 'Overture',
    signs: { 'names.primary names_primary': ANY, names: /['"]primary['"]:/ },
    fields: { types: 'categories categories_primary taxonomy basic_category' },
  },
  {
    origin: 'Yelp',
    signs: { business_id: /^[\w-]{22}$/, url: /\byelp\.com\// },
    fields: { status: 'is_open' },
  },
  {
    origin: 'Amap',
    signs: {
      typecode: /^\d{5,6}\b/,
      'type types 类型 类别': /^(\p{Script=Han}{2,6}服务|风景名胜|商务住宅);[^;|]+;[^;|]+(\||$)/u,
    },
    datum: 'gcj02',
    fields: {
      types: 'type types 类型 类别',
      rating: 'rating biz_ext.rating business.rating 评分',
      photos: 'photo_count',
    },
  },
  {
    origin: 'Baidu Maps',
    signs: { 'detail_info.tag detail_info.overall_rating': ANY, street_id: /^[\da-f]{24}$/ },
    datum: 'bd09',
    fields: {
      id: 'uid id',
      types: 'detail_info.tag tag type types',
      rating: 'detail_info.overall_rating overall_rating rating',
      reviews: 'detail_info.comment_num comment_num',
    },
  },
  {
    origin: 'Foursquare TIST2015',
    isHeaderless: true,
    signs: {
      venue_id: /^[\da-f]{24}$/,
      lat: /^-?\d+\.\d+$/,
      lon: /^-?\d+\.\d+$/,
      category: ANY,
      country: /^[A-Z]{2}$/,
    },
  },
];
