import { MAX_ENTRANCES } from '@byway/contracts';
import { type FileReport, type Tags, toLabel } from '@byway/formats';
import type { Point } from '@byway/network';
import { type Entrance, inputsForFame, KINDS, NAMELESS_VIEW, type Sight } from '@byway/scenery';
import type { Extract, Feature } from '../osm/extract';
import { detailsOf, hoursOf } from './osm-details';
import { fameOf } from './osm-fame';
import { ATTRACTION, kindAmong, reading, type Reading, readingsOf, typesOf, useOf } from './osm-kinds';
import { streetsOf } from './osm-streets';
import { withoutTenant } from './osm-tenants';
import { type Candidate, findWholes, type Whole } from './osm-wholes';
import { diagonalMeters, middleOf, shapeOf } from './shape';

/** Something with OpenStreetMap's tags, as lines of one point or more. */
export interface TaggedFeature {
  id: string;
  tags: Tags;
  lines: Point[][];
  entrances?: Entrance[];
  /** What it is known to be, beyond what its tags say. */
  readings?: Reading[];
}

interface Element extends Candidate {
  id: string;
  readings: Reading[];
  entrances: Entrance[];
}

const ELEMENT_TYPES: Partial<Record<string, string>> = { n: 'node', w: 'way', r: 'relation' };

/** Ids are `n`, `w` or `r` and the element's number, as osmium writes them. What is `counted` is a sight, whatever its tags. */
export function osmSights(extract: Extract, report: FileReport, counted: readonly Feature[] = []): Sight[] {
  const featureOf = ({ type, id, tags, members }: Feature): TaggedFeature => {
    const outer = members.filter(({ role }) => role !== 'inner' && role !== 'label');
    const lines = outer.flatMap((member) => extract.linesOf(member));
    return {
      id: `${type[0]}${id}`,
      tags,
      lines,
      entrances: outer.flatMap((member) => extract.entrancesOf(member)),
    };
  };
  const features = new Map(extract.possibleSights.map(featureOf).map((feature) => [feature.id, feature]));
  for (const feature of counted.map(featureOf)) {
    if (!features.has(feature.id))
      features.set(feature.id, { ...feature, readings: [reading(useOf(feature.tags) ?? 'landmark', 0)] });
  }
  for (const { name, wayIds, lines, reading: street } of streetsOf(extract)) {
    const id = `w${wayIds.find((wayId) => features.has(`w${wayId}`)) ?? wayIds[0]}`;
    features.set(id, {
      id,
      tags: features.get(id)?.tags ?? new Map([['name', name]]),
      lines,
      readings: [street],
    });
  }
  return osmSightsOf([...features.values()], report);
}

/** Twins and parts stay, marked with `partOf`, since check-ins and requests may name any of them. */
export function osmSightsOf(features: readonly TaggedFeature[], report: FileReport): Sight[] {
  // Merged extracts repeat the elements that they share.
  const distinct = new Map(features.map((feature) => [feature.id, feature]));
  const elements = [...distinct.values()].flatMap((feature) => elementOf(feature, report) ?? []);
  return findWholes(elements).flatMap((whole) => {
    const { head, twins, parts } = whole;
    for (const { id } of twins)
      report.note('a sight that is mapped twice, and counts once', `${id} as ${head.id}`);
    for (const { id } of parts)
      report.note('a part of another sight, which counts for both', `${id} in ${head.id}`);
    return [
      sightOf(unite(whole)),
      ...[...twins, ...parts].map((part) => ({ ...sightOf(part), partOf: head.id })),
    ];
  });
}

function elementOf(feature: TaggedFeature, report: FileReport): Element | undefined {
  const { id, tags: given, lines, entrances = [] } = feature;
  const readings = [...readingsOf(given), ...(feature.readings ?? [])];
  // Whoever is known to be visited is the sight, even a tenant.
  const tags = feature.readings ? given : withoutTenant(given);
  const isShut =
    ['private', 'no'].includes(tags.get('access') ?? '') && readings.every(({ kind }) => kind === 'park');
  const fault =
    (readings.length === 0 && 'nothing that its tags make a sight') ||
    (!nameOf(given) && 'a sight with no name') ||
    (isShut && 'a private garden') ||
    (lines.length === 0 && 'a sight whose nodes the file lacks');
  if (fault) {
    report.skip(
      fault,
      id.replace(/^[nwr](?=-?\d+$)/, (letter) => `${ELEMENT_TYPES[letter] ?? letter} `),
    );
    return undefined;
  }
  const location = middleOf(lines);
  return {
    id,
    tags,
    readings,
    lines,
    entrances,
    location,
    name: nameOf(given),
    fame: fameOf(tags, readings, diagonalMeters(lines)),
  };
}

/** One twin may have the outline and another the article, so all of their evidence is put together. */
function unite({ head, twins, parts }: Whole<Element>): Element {
  const all = [head, ...twins];
  const tags = new Map(all.toReversed().flatMap((twin) => [...twin.tags]));
  const readings = all.flatMap((twin) => twin.readings);
  const outlines = [...all, ...parts].flatMap(({ lines }) => lines.filter((line) => line.length > 1));
  const lines = outlines.length > 0 ? outlines : head.lines;
  return {
    ...head,
    tags,
    readings,
    lines,
    entrances: all.flatMap((twin) => twin.entrances),
    fame: Math.max(head.fame, fameOf(tags, readings, diagonalMeters(head.lines))),
  };
}

function sightOf({ id, tags, readings, lines, entrances, location, fame }: Element): Sight {
  const kind = kindAmong(readings, tags);
  // A museum that is also an "attraction" is still of no use when closed; one in a palace is.
  const own = readings.filter((one) => one !== ATTRACTION);
  return {
    id,
    name: nameOf(tags),
    kind,
    types: typesOf(readings, tags),
    ...detailsOf(tags),
    ...inputsForFame(fame),
    openingHours: hoursOf(tags, kind),
    seenFromOutside: own.length === 0 || own.some((one) => !KINDS[one.kind].isHidden),
    ...shapeOf(lines),
    location,
    ...(entrances.length > 0 && {
      entrances: entrances
        .toSorted((a, b) => Number(b.main ?? 0) - Number(a.main ?? 0))
        .slice(0, MAX_ENTRANCES),
    }),
  };
}

/** A view needs no name to be worth passing. */
const nameOf = (tags: Tags): string =>
  toLabel(
    tags.get('name') ?? tags.get('name:en') ?? (tags.get('tourism') === 'viewpoint' ? NAMELESS_VIEW : ''),
  );
