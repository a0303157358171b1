import { isDegrees, isPlace, mostly, parseDecimal, type TableSchema } from '@byway/formats';
import { parseLevel } from './grades';
import { labelsIn } from './type-labels';

/**
 * The headers of what describes a sight, in a sight file or on each row of a check-in file: English, Chinese,
 * those of providers, then French, Spanish, German, Italian, Portuguese, Japanese and Korean.
 */
export const SIGHT_FIELDS = {
  name: `poi_name venue_name place_name sight_name attraction_name name title 景点名称 名称 景点名 景区名称 景点 名字
    names names_primary primary_name feature_name display_name display_name_text
    nom titre libellé intitulé appellation dénomination nombre título denominación bezeichnung titel
    nome titolo denominazione designação denominação 名前 施設名 施設名称 スポット名 名稱
    관광지명 명칭 시설명 장소명 이름 trrsrt_nm item_label`,
  lat: `lat_wgs84 wgs84_lat latitude_wgs84 poi_lat venue_lat venue_latitude lat latitude y 纬度 维度
    geometry_lat geometry_location_lat location_lat location_latitude center_lat map_y py
    latitud breitengrad breite latitudine 緯度 北緯 위도`,
  lon: `lon_wgs84 lng_wgs84 wgs84_lon wgs84_lng longitude_wgs84
    poi_lon poi_lng venue_lon venue_lng venue_longitude lon lng long longitude x 经度
    geometry_lng geometry_location_lng location_lng location_longitude center_lon map_x px
    longitud längengrad laengengrad länge longitudine 経度 東経 經度 경도`,
  lon_lat: 'lon_lat lng_lat longitude_latitude geometry wkt geom the_geom geo_shape geometria géométrie',
  lat_lon: 'lat_lon lat_lng lat_long latitude_longitude geo_point_2d geo_point',
  location: `coordinates coords coordinate location position gps 经纬度 坐标
    coordonnées géolocalisation coordenadas koordinaten coordinate 座標 緯度経度`,
  types: `types amenity_subtype poi_category_name venue_category_name poi_category venue_category poi_cat poi_theme category_name
    categories category type feature_class theme tags kinds kind 类型 景点类型 类别 分类 标签
    primary_type taxonomy basic_category categories_primary
    catégorie typologie tipo categoría categorías tipología kategorie typ 種別 ジャンル カテゴリ カテゴリー 分類 類型
    관광지구분 분류 유형 folder`,
  rating: `rating avg_rating average_rating stars score 评分 评价分数 星级 得分 total_score
    note_moyenne valoración puntuación bewertung valutazione avaliação 評価`,
  photos:
    'photos photo_count num_photos photos_count pictures images 照片数 图片数 图片数量 照片数量 images_count',
  reviews: `reviews review_count reviews_count num_reviews user_ratings_total rating_count comments comment_count
    评论数量 评论数 点评数 点评数量 评价数 user_rating_count
    nombre_d'avis avis reseñas opiniones bewertungen recensioni avaliações 口コミ数 レビュー数`,
  level: 'level grade 级别 等级 景区等级 景区级别',
  opening_hours: `opening_hours hours open_hours 开放时间 营业时间 regular_opening_hours business_hours working_hours
    horaires horaires_d'ouverture horario horarios öffnungszeiten orari orario 営業時間`,
  visit_minutes: `visit_minutes visit_duration_minutes visit_duration_min visit_time_minutes stay_minutes dwell_minutes
    duration_minutes duration_min minutes visit_duration stay_duration dwell_time suggested_duration duration
    游玩时长 建议游玩时长 建议游玩时间 游览时长 durée_de_visite duración besuchsdauer durata duração 所要時間`,
  radius: 'radius radius_m radius_meters 半径',
  website:
    'website web_site homepage website_uri websites official_website 官网 网站 site_web site_internet sitio_web webseite sito_web',
  wikipedia: 'wikipedia wikipedia_url wikipedia_article',
  wikidata: 'wikidata wikidata_id wikidata_item qid',
  image: 'image image_url photo_url picture_url 图片链接',
  wheelchair: 'wheelchair wheelchair_accessible wheelchair_access wheelchair_accessible_entrance',
  status: 'business_status operating_status',
};
export type SightField = keyof typeof SIGHT_FIELDS;

export const POI_ID_HEADERS =
  'poi_id venue_id sight_id place_id attraction_id location_id loc_id spot_id business_id 景点id 景点编号 地点id';

/** A place is given by a latitude and a longitude, or by one column that holds both. */
export const PLACE_FIELDS: SightField[][] = [
  ['lat', 'lon_lat', 'lat_lon', 'location'],
  ['lon', 'lon_lat', 'lat_lon', 'location'],
];

/** Words that make a header one about a sight's address, keeper or record, as in "Nom de la commune". */
const OTHER_SUBJECTS = new RegExp(
  `\\b(${`address street road city town county district borough ward state country region postal zip owner operator
    contact user author file icon image photo source layer geometry feature id code brand price access
    adresse voie rue commune com ville departement dep dpt epci pays proprietaire fichier auteur
    direccion via vial calle municipio provincia barrio distrito localidad pais codigo
    strasse stadt ort bezirk stadtteil gemeinde kreis indirizzo comune regione quartiere nil codice
    morada endereco rua logradouro concelho freguesia bairro cidade`
    .split(/\s+/)
    .join('|')})\\b|都道府県|市区町村|市町村|住所|所在地|連絡先|管理|省|城市|区域|地址`,
);
const headerWith = (words: string): RegExp => new RegExp(`^(?!.*(${OTHER_SUBJECTS.source})).*(${words})`);

const isWording = (cell: string): boolean =>
  /\p{Letter}/u.test(cell) && !/^(https?:|\d{4}-\d\d)/.test(cell) && !isPlace(cell);
const isCount = (cell: string): boolean => /^\(?\d/.test(cell);
const holdsDegrees = mostly((cell) => isDegrees(cell) || Math.abs(parseDecimal(cell)) <= 180);

/** How to judge and to guess at the columns of `SIGHT_FIELDS`. */
export const SIGHT_HINTS: Pick<TableSchema<SightField>, 'nested' | 'tests' | 'guesses'> = {
  nested: ['name', 'types', 'opening_hours'],
  tests: {
    name: mostly(isWording),
    lat: holdsDegrees,
    lon: holdsDegrees,
    lon_lat: mostly(isPlace),
    lat_lon: mostly(isPlace),
    location: mostly(isPlace),
    types: mostly((cell) => labelsIn(cell).some((label) => isWording(label.replace(/^https?:.*#/, '')))),
    rating: mostly(isCount),
    photos: mostly(isCount),
    reviews: mostly(isCount),
    level: mostly((cell) => !Number.isNaN(parseLevel(cell))),
    radius: mostly(isCount),
  },
  guesses: {
    name: headerWith(
      '\\b(name|title|label|nom|nombre|nome|titre|titulo|titolo|denomin\\w*|bezeichnung)\\b|\\b(site|park|place|poi|fac\\w*|feat\\w*|res|obj\\w*|common|full|bldg)name\\b|名[称稱前]?$',
    ),
    lat: /^(?!.*\b(viewport|bounds|bbox|min|max)).*(\b(lat|latitud[eio]?|latitudine|breitengrad)(\b|\d)|\b(point|coord\w*|wgs ?84) y\b|[纬緯]度)/,
    lon: /^(?!.*\b(viewport|bounds|bbox|min|max)).*(\b(lon|lng|long|longitud[eio]?|longitudine|langengrad)(\b|\d)|\b(point|coord\w*|wgs ?84) x\b|[经経經]度)/,
    location: /^(?!.*\b(viewport|bounds|bbox))/,
    types: headerWith(
      '\\b(types?|categor\\w*|tipo\\w*|typ|typologie|kategorien?|themes?|thematiques?|art der)\\b|種別|分類|类型|类别',
    ),
  },
};
