import { RoadFlag } from '../road';
import { NetworkBuilder } from './network-builder';

/** Takes two-way roads as pairs of letters, and returns those that are not through roads. */
function deadEnds(list: string): string {
  const builder = new NetworkBuilder('car', null);
  const letters = [...new Set(list.match(/\w/g))];
  letters.forEach((id, i) => builder.addJunction({ id, lat: i / 1000, lon: (i % 3) / 1000 }));
  for (const name of list.split(' ')) {
    const [from, to] = [letters.indexOf(name[0]), letters.indexOf(name[1])];
    builder.addRoad({ from, to, name, roadClass: 'residential', forwardSeconds: 1, backwardSeconds: 1 });
  }
  const network = builder.build();
  const roads = [...Array(network.roadCount).keys()].filter((road) => !network.has(road, RoadFlag.Through));
  return roads
    .map((road) => network.name(road))
    .sort()
    .join(' ');
}

const TOWN = 'ab bc cd de ef fa be';

describe('through roads', () => {
  it.each([
    ['a branching dead end', `${TOWN} cx xy xz`, 'cx xy xz'],
    ['a loop at the end of a dead end', `cx xy yz zx ${TOWN}`, 'cx xy yz zx'],
    ['a loop that touches the town at one junction', `${TOWN} cx xy yc`, 'cx xy yc'],
    ['a spur off the only road between two towns', `${TOWN} cx xA xy ${TOWN.toUpperCase()}`, 'xy'],
    ['nothing, where the whole network is one road', 'ab bc cd', ''],
  ])('leave out %s', (_, roads, expected) => {
    expect(deadEnds(roads)).toBe(expected);
  });
});
