import { describeWith, sharedPath } from '../support/needs';
import { useSite } from './map-page';

const CITIES = {
  "Xi'an": ['--roads', sharedPath('data/xian/roads.osm.pbf'), '--pois', sharedPath('data/xian/pois.csv')],
  Malta: ['--roads', sharedPath('data/osm/malta.osm.pbf')],
};

for (const [city, flags] of Object.entries(CITIES)) {
  describeWith(['chromium', 'shared'], `the map page, in ${city}`, () => {
    const site = useSite(() => ({ flags }));

    it('opens on a scenic route through its sights, and credits OpenStreetMap', async () => {
      const tab = await site.open();
      const { result } = await tab.planned();
      expect(result.objective).toBe('scenic');
      expect(result.scenicScore).toBeGreaterThan(1.5 * result.fastest.scenicScore);
      expect(await tab.itinerary()).toHaveLength(result.sights.length);
      await tab.drawsRoads();
      const credit = tab.page.getByRole('link', { name: '© OpenStreetMap contributors' });
      expect(await credit.getAttribute('href')).toBe('https://www.openstreetmap.org/copyright');
      expect((await tab.downloadGpx()).match(/<trkpt /g)).toHaveLength(result.geometry.coordinates.length);
    });
  });
}
