import type { RegionMap } from '@byway/client';
import { bounds, type Coords, type DoneCallback, GridLayer } from 'leaflet';
import { RoadIndex } from './road-index';
import { type RoadStyle, styleOf, widthAt } from './road-styles';

const EDGE_PIXELS = 0.75;
const MIN_FILLED_PIXELS = 1.8;
/** A region with no more lines than this shows them all at every zoom. */
const FEW_LINES = 8000;

/** The region's own roads, painted onto tiles in the browser. Panning then moves pictures, however many roads they hold. */
export class RoadLayer extends GridLayer {
  /** The least important first, so that it lies beneath the others. */
  private readonly classes: { style: RoadStyle; index: () => RoadIndex }[];

  constructor({ roads, stepsPerDegree }: RegionMap) {
    super({ updateWhenZooming: false, updateWhenIdle: false });
    let linesSoFar = 0;
    this.classes = roads
      .map((lines, rank) => {
        linesSoFar += lines.pointCounts.length;
        const style = styleOf(lines.roadClass);
        let index: RoadIndex | undefined;
        return {
          style: rank === 0 || linesSoFar <= FEW_LINES ? { ...style, minZoom: 0 } : style,
          index: () => (index ??= new RoadIndex(lines, stepsPerDegree)),
        };
      })
      .reverse();
  }

  protected override createTile(coords: Coords, done: DoneCallback): HTMLElement {
    const canvas = document.createElement('canvas');
    // Each tile in a task of its own, so that input gets a turn between them.
    setTimeout(() => {
      if (canvas.isConnected) this.paint(canvas, coords);
      done(undefined, canvas);
    });
    return canvas;
  }

  private paint(canvas: HTMLCanvasElement, coords: Coords): void {
    const size = this.getTileSize();
    const density = Math.min(2, Math.ceil(devicePixelRatio));
    canvas.width = size.x * density;
    canvas.height = size.y * density;
    const pen = canvas.getContext('2d');
    if (!pen) return;
    pen.scale(density, density);
    pen.lineCap = pen.lineJoin = 'round';

    const corner = coords.scaleBy(size);
    const tile = bounds(corner, corner.add(size));
    const shown = this.classes
      .filter(({ style }) => coords.z >= style.minZoom)
      .map(({ style, index }) => {
        const width = widthAt(style, coords.z);
        const isFilled = !style.edge || width >= MIN_FILLED_PIXELS;
        return { ...style, width, isFilled, path: index().pathWithin(tile, coords.z, width) };
      });
    const stroke = (path: Path2D, colour: string, width: number, dashes: number[] = []): void => {
      pen.strokeStyle = colour;
      pen.lineWidth = width;
      pen.setLineDash(dashes);
      pen.stroke(path);
    };
    // Every edge before any fill, so that roads merge where they meet.
    for (const { path, edge, width, isFilled } of shown) {
      if (edge) stroke(path, edge, isFilled ? width + 2 * EDGE_PIXELS : width);
    }
    for (const { path, fill, width, dashes, isFilled } of shown) {
      if (isFilled) stroke(path, fill, width, dashes);
    }
  }
}
