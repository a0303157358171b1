import { addProtocol } from 'maplibre-gl';
import { headersFor, patientFetch } from '../patient-fetch';

const SCHEME = 'byway';

export interface TileId {
  z: number;
  x: number;
  y: number;
}

export const groundTilesUrl = (region: string): string =>
  `${SCHEME}://v1/regions/${encodeURIComponent(region)}/tiles/{z}/{x}/{y}.mvt`;

/** MapLibre's own requests would wait for ever, and leave a hole in the map without a word. */
export function serveGroundTiles(
  apiKey: string | undefined,
  onFailure: (error: Error, tile: TileId) => void,
): void {
  addProtocol(SCHEME, async ({ url }, { signal }) => {
    try {
      const response = await patientFetch(url.replace(`${SCHEME}://`, ''), {
        signal,
        headers: headersFor(apiKey),
      });
      if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
      return { data: await response.arrayBuffer() };
    } catch (error) {
      const [z, x, y] = url
        .split('/')
        .slice(-3)
        .map((part) => parseInt(part));
      if (!signal.aborted) onFailure(error as Error, { z, x, y });
      throw error;
    }
  });
}
