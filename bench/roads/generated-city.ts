import { METERS_PER_DEGREE, metersPerLonDegree, type Point } from '@byway/network';
import { headerBlock, nodeBlock, wayBlock, type Packing, type PbfNode, type PbfWay } from './pbf-writer';

const CORNER: Point = { lat: 48, lon: 11 };
const BLOCK_METERS = 120;
const BLOCKS_IN_A_WAY = 4;

/** A square city of slightly bent streets, with main roads, one-way streets, and a shape point in every block. */
export class GeneratedCity {
  readonly side: number;

  constructor(junctions: number) {
    this.side = Math.ceil(Math.sqrt(junctions));
  }

  /** Whole numbers of blocks give a junction. */
  pointAt(column: number, row: number): Point {
    const east = column + 0.2 * Math.sin(row / 3);
    const north = row + 0.2 * Math.sin(column / 5);
    return {
      lat: CORNER.lat + (north * BLOCK_METERS) / METERS_PER_DEGREE,
      lon: CORNER.lon + (east * BLOCK_METERS) / metersPerLonDegree(CORNER.lat),
    };
  }

  *pbfBlocks(packing: Packing = 'zlib'): Iterable<Buffer> {
    yield headerBlock(packing);
    for (let row = 0; row < this.side; row++) yield nodeBlock(this.nodesOfRow(row), packing);
    for (let line = 0; line < 2 * this.side; line++) yield wayBlock(this.waysOfLine(line), packing);
  }

  /** A junction's id is followed by those of the shape points east and north of it. */
  private idAt(column: number, row: number): number {
    return 3 * (row * this.side + column) + 1;
  }

  private nodesOfRow(row: number): PbfNode[] {
    return Array.from({ length: this.side }, (_, column) => [
      { id: this.idAt(column, row), ...this.pointAt(column, row) },
      { id: this.idAt(column, row) + 1, ...this.pointAt(column + 0.5, row) },
      { id: this.idAt(column, row) + 2, ...this.pointAt(column, row + 0.5) },
    ]).flat();
  }

  /** The first `side` lines run east, the rest north. */
  private waysOfLine(line: number): PbfWay[] {
    const runsEast = line < this.side;
    const across = line % this.side;
    const junction = (along: number): number =>
      runsEast ? this.idAt(along, across) : this.idAt(across, along);
    const highway = across % 32 === 0 ? 'primary' : across % 8 === 0 ? 'tertiary' : 'residential';
    const oneway = ['no', 'yes', 'no', '-1'][across % 4];

    const ways: PbfWay[] = [];
    for (let start = 0; start < this.side - 1; start += BLOCKS_IN_A_WAY) {
      const nodeIds = [junction(start)];
      for (let along = start; along < Math.min(start + BLOCKS_IN_A_WAY, this.side - 1); along++) {
        nodeIds.push(junction(along) + (runsEast ? 1 : 2), junction(along + 1));
      }
      ways.push({
        id: line * this.side + start + 1,
        nodeIds,
        tags: { highway, oneway, name: `Street ${line}` },
      });
    }
    return ways;
  }
}
