export * from './preference.module';
