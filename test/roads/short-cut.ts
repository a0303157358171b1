import { PROFILE_NAMES, type ProfileName } from '@byway/network';
import { drawMap, type MapOptions, NIGHT } from './ascii-map';

/** The way under test runs from B through M to C. The way round is so long that any speed and any wait beats it. */
const SHORT_CUT = `
  A-B-1M-C-D
    |    |${'\n'.repeat(300)}
    E----F`;

/**
 * What each profile makes of the short cut: both, forward, backward, ends (of a trip only), or no. For a bike
 * those mean riding; it may also be pushed, or be ridden one way and pushed the other, as in forward+pushed.
 */
export async function useOfShortCut(
  tags: string,
  { departAt = NIGHT, ...options }: Partial<MapOptions> & { departAt?: string } = {},
) {
  const map = await drawMap(SHORT_CUT, {
    ways: { AB: '', BMC: tags, CD: '', BEFC: '' },
    cellMeters: 20,
    ...options,
  });
  const useBy = (profile: ProfileName) => {
    const [forward, backward] = ['AD', 'DA'].map(([from, to]) => {
      const trip = map.trip(from, to, { profile, departAt });
      if (!map.spell(trip).includes('M')) return 'no';
      return trip.warnings.some(({ code }) => code === 'push_bike') ? 'pushed' : 'yes';
    });
    if (forward !== backward) {
      const pushed = [forward, backward].includes('pushed') ? '+pushed' : '';
      return (forward === 'yes' || backward === 'no' ? 'forward' : 'backward') + pushed;
    }
    if (forward !== 'no') return forward === 'yes' ? 'both' : forward;
    const { segments = [] } = map.trip('A', '1', { profile, departAt, include: ['segments'] });
    return segments.some(({ wayId }) => wayId === '2') && !options.nodes ? 'ends' : 'no';
  };
  return PROFILE_NAMES.map(useBy).join(' ');
}
