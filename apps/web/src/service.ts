import type { BywayClient, RegionInfo } from '@byway/client';
import type { PageSettings } from '@byway/contracts';

/** The gateway, as the present key sees it. */
export interface Service extends PageSettings {
  client: BywayClient;
  regions: RegionInfo[];
  apiKey?: string;
  onChangeKey: () => void;
}
