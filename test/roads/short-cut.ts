import { PROFILES, type Profile } from '@byway/network';
import { drawMap, type MapOptions } from './ascii-map';

/** The way under test runs from B through M to C. The way round is so long that any speed beats it. */
const SHORT_CUT = `
  A-B-1M-C-D
    |    |${'\n'.repeat(60)}
    E----F`;

/** What each profile makes of the short cut: both, forward, backward, ends (of a trip only), or no. */
export async function useOfShortCut(tags: string, options: Partial<MapOptions> = {}) {
  const map = await drawMap(SHORT_CUT, {
    ways: { AB: '', BMC: tags, CD: '', BEFC: '' },
    cellMeters: 20,
    ...options,
  });
  const useBy = (profile: Profile) => {
    const forward = map.route('A', 'D', { profile }).includes('M');
    const backward = map.route('D', 'A', { profile }).includes('M');
    if (forward || backward) return forward && backward ? 'both' : forward ? 'forward' : 'backward';
    const { segments = [] } = map.trip('A', '1', { profile, include: ['segments'] });
    return segments.some(({ wayId }) => wayId === '2') && !options.nodes ? 'ends' : 'no';
  };
  return PROFILES.map(useBy).join(' ');
}
