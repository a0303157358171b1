import { between, NetworkBuilder, type Point } from '@byway/network';
import { roadsNear } from './roads-near';

const SIZE = 30;
const at = (east: number, north: number): Point => ({ lat: 45 + north / 1000, lon: 9 + east / 1000 });

it('measures from an outline of very many points nearly as from the same line of few', () => {
  const builder = new NetworkBuilder('car', null);
  const junctions = Array.from({ length: SIZE * SIZE }, (_, i) =>
    builder.addJunction({ id: String(i), ...at(i % SIZE, Math.floor(i / SIZE)) }),
  );
  const road = { shape: [], roadClass: 'residential' as const, forwardSeconds: 9, backwardSeconds: 9 };
  junctions.forEach((from, i) => {
    if (i % SIZE < SIZE - 1) builder.addRoad({ ...road, from, to: junctions[i + 1] });
  });
  const network = builder.build();
  const corners = [at(10, 10), at(20, 12), at(14, 19), at(10, 10)];
  const dense = corners
    .slice(1)
    .flatMap((b, i) => Array.from({ length: 2001 }, (_, k) => between(corners[i], b, k / 2000)));
  const within = (outline: Point[], meters: number) =>
    roadsNear(
      network,
      { id: 'a', name: '', types: [], location: corners[0], outlines: [outline] },
      meters,
      () => true,
    ).map((view) => view.road);

  expect(within(corners, 480).length).toBeGreaterThan(200);
  expect(within(dense, 500)).toEqual(expect.arrayContaining(within(corners, 480)));
  expect(within(corners, 520)).toEqual(expect.arrayContaining(within(dense, 500)));
});
