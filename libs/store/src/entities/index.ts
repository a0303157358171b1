export * from './outbox.entity';
export * from './region.entities';
export * from './revision.entities';
export * from './route.entity';
export * from './user.entities';
