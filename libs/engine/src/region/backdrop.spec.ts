import { pack } from '@byway/network';
import { type LandscapeShape, packViews } from '@byway/scenery';
import { landscapeShapesOf, packBackdrop } from './backdrop';

describe('a backdrop', () => {
  it('gives back every shape that has lines', () => {
    const line = [
      { lat: -33.856784, lon: 151.215297 },
      { lat: 64.1, lon: -179.999999 },
    ];
    const lake: LandscapeShape = {
      type: 'lake',
      name: '曲江池',
      isArea: true,
      lines: [line, line.toReversed()],
    };
    const trail: LandscapeShape = { type: 'trail', name: '', isArea: false, lines: [] };
    expect(landscapeShapesOf(packViews([], packBackdrop([trail, lake])))).toEqual([lake]);
  });

  it('is empty in views of version 1', () => {
    expect(landscapeShapesOf(pack({ magic: 'BYVW', upgrades: [] }, [{ profile: 'car' }]))).toEqual([]);
  });
});
