import { availableParallelism } from 'node:os';

/** Faults, clusters, whole cities and browsers, which `npm run test:long` runs. `npm test` runs the rest. */
const LONG = [
  'test/(faults|deployment)/.*\\.spec',
  'test/.*/cities\\.spec',
  'test/data/(real-files|memory|damaged)\\.spec',
  'test/services/(cluster|embedded)\\.spec',
  'test/web/(page|days|trust|settings|harbour|coasts)\\.spec',
];

const everyProject = {
  roots: ['apps', 'libs', 'test'],
  // Looking up a global inside Jest's sandbox is slow enough to dominate numeric loops.
  sandboxInjectedGlobals: ['Math', 'Infinity', 'Number'],
  transform: {
    '\\.m?[jt]s$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
  // These ship as ES modules only, which Jest's loader cannot require.
  transformIgnorePatterns: [
    '/node_modules/(?!@mapbox|@maplibre|quick-lru|flatbush|flatqueue|jsts|pbf|content-disposition)',
  ],
  moduleNameMapper: {
    '^@byway/([a-z]+)$': ['<rootDir>/libs/$1/src', '<rootDir>/apps/$1/src'],
  },
};

export default {
  testTimeout: 60_000,
  // Suites spend much of their time waiting for servers, so even two cores are worth two workers.
  maxWorkers: Math.max(2, availableParallelism() >> 1),
  projects: [
    { ...everyProject, displayName: 'quick', testMatch: ['**/*.spec.ts'], testPathIgnorePatterns: LONG },
    { ...everyProject, displayName: 'long', testRegex: LONG },
  ],
};
