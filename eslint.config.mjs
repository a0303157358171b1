import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const SERVICES = ['gateway', 'preference', 'scoring', 'optimizer'];
const TESTS = ['**/*.spec.ts', '**/testing/**', 'test/**'];

const NO_SERVICES = {
  group: SERVICES.map((name) => `@byway/${name}`),
  message: 'Only the command line composes services.',
};

const restrictImports = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^\\.\\./.*/src(/|$)', message: 'Import another project as @byway/NAME.' },
          ...patterns,
        ],
      },
    ],
  },
});

const plainLibrary = (name, ...allowed) =>
  restrictImports([`libs/${name}/**`], {
    regex: `^(?!\\.|(${allowed.join('|')})$)`,
    message: `${name} is plain TypeScript and may import only ${allowed.join(', ')}.`,
  });

export default defineConfig(
  { ignores: ['dist', 'bench/out', 'scripts/consumer', '.byway'] },
  js.configs.recommended,
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/explicit-function-return-type': 'off' } },

  restrictImports(['libs/**', 'apps/web/**', ...SERVICES.map((name) => `apps/${name}/**`)], NO_SERVICES),
  restrictImports(['libs/formats/**'], {
    group: ['@byway/*'],
    message: 'formats knows nothing of sights or roads. Give records their meaning in ingest.',
  }),
  restrictImports(['libs/engine/**'], NO_SERVICES, {
    group: ['@byway/ingest', '@byway/formats'],
    message: 'The engine reads no files: ingest builds on it.',
  }),
  plainLibrary('network', 'flatbush'),
  plainLibrary('scenery', '@byway/network', 'flatbush', 'pbf'),
  plainLibrary('planner', '@byway/network', '@byway/scenery'),
  {
    files: ['libs/{network,scenery,planner}/**'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'setTimeout', 'fetch'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Take a seeded Random.' },
      ],
    },
  },
);
