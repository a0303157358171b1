export * from './outbox.entity';
export * from './region.entities';
export * from './route.entity';
export * from './user.entities';
