import { Readiness } from '@byway/runtime';
import { Module } from '@nestjs/common';
import { Gatekeeper } from './access/gatekeeper';
import { RateLimiter } from './access/rate-limiter';
import { DeadLettersController } from './delivery/dead-letters.controller';
import { Housekeeping } from './delivery/housekeeping';
import { WebhookController } from './delivery/webhook.controller';
import { Cartographer } from './map/cartographer';
import { PageController } from './map/page.controller';
import { RegionMapController } from './map/region-map.controller';
import { RegionCatalog } from './regions/region-catalog';
import { RegionsController } from './regions/regions.controller';
import { RoadShelf } from './regions/road-shelf';
import { SightEditor } from './regions/sight-editor';
import { SightsController } from './regions/sights.controller';
import { RouteIntake } from './routes/route-intake';
import { RouteReplanner } from './routes/route-replanner';
import { RouteWatcher } from './routes/route-watcher';
import { RoutesController } from './routes/routes.controller';
import { CheckInsController } from './users/check-ins.controller';
import { UsersController } from './users/users.controller';

/** HTTP: validates, stores, enqueues and reports. It never plans. */
@Module({
  controllers: [
    RoutesController,
    CheckInsController,
    UsersController,
    RegionsController,
    SightsController,
    RegionMapController,
    PageController,
    DeadLettersController,
    WebhookController,
  ],
  providers: [
    Cartographer,
    Gatekeeper,
    Housekeeping,
    RateLimiter,
    RegionCatalog,
    RoadShelf,
    RouteIntake,
    RouteReplanner,
    RouteWatcher,
    SightEditor,
  ],
})
export class GatewayModule {
  constructor(readiness: Readiness) {
    // What it accepts meanwhile waits in the outbox.
    readiness.doWithout('redis');
  }
}
