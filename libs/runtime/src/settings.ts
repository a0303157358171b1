import { availableParallelism } from 'node:os';
import { z } from 'zod';

/** The injection token of {@link Settings}. */
export const SETTINGS = Symbol('Settings');

const whole = (min: number, max = 2 ** 31 - 1): z.ZodType<number> => {
  const error = `Expected a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error);
};
const amount = (max: number): z.ZodType<number> => {
  const error = `Expected a number above 0, up to ${max}`;
  return z.coerce.number({ error }).positive(error).max(max, error);
};
const url = (...schemes: string[]): z.ZodType<string> =>
  z.string().refine((text) => schemes.some((scheme) => text.startsWith(`${scheme}://`)) && isUrl(text), {
    error: `Expected a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`,
  });
// Postgres names a Unix socket with an empty host, as in postgres://user@/byway?host=/run/postgresql.
const isUrl = (text: string): boolean => URL.canParse(text.replace('@/', '@localhost/'));

const apiKeys = z
  .string()
  .transform((text) => text.split(',').map((key) => key.trim()))
  .refine(
    (keys) => keys.every((key) => /^[!-~]+$/.test(key)),
    'Expected keys of visible ASCII, between commas',
  );

const webhookSecret = z
  .string()
  .regex(/^whsec_[A-Za-z0-9+/]{32,}={0,2}$/, 'Expected whsec_ followed by 24 or more random bytes in base64');

const tileUrl = url('https', 'http').refine(
  (text) => ['{z}', '{x}', 'y}'].every((part) => text.includes(part)),
  'Expected a URL with {z}, {x} and {y} in it',
);

const environmentSchema = z
  .object({
    DATABASE_URL: url('postgres', 'postgresql').optional(),
    REDIS_URL: url('redis', 'rediss').optional(),
    HOST: z.string().default('127.0.0.1'),
    PORT: whole(0, 65535).optional(),
    BYWAY_API_KEYS: apiKeys.default([]),
    BYWAY_DATA_DIR: z.string().default('.byway'),
    BYWAY_DATABASE_POOL_SIZE: whole(2, 1000).default(10),
    BYWAY_LEASE_SECONDS: whole(2, 600).default(10),
    BYWAY_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).optional(),
    BYWAY_MAP_MEMORY_MB: whole(1).default(512),
    BYWAY_MAX_BACKLOG: whole(1).default(1000),
    BYWAY_PLAN_TIME_LIMIT_SECONDS: amount(600).default(10),
    BYWAY_PLANNING_KEYS: apiKeys.default([]),
    BYWAY_PUBLIC_KEYS: apiKeys.default([]),
    BYWAY_RATE_LIMIT_PER_MINUTE: whole(1).default(60_000),
    BYWAY_RELATIONS_REFRESH_SECONDS: whole(1).default(600),
    BYWAY_RETENTION_HOURS: amount(24 * 3650).default(24),
    BYWAY_SCORE_CACHE_MB: whole(1).default(128),
    BYWAY_STALL_SECONDS: whole(2, 600).default(10),
    BYWAY_THREADS: whole(1, 256).default(Math.min(availableParallelism(), 8)),
    BYWAY_TILE_ATTRIBUTION: z.string().optional(),
    BYWAY_TILE_URL: tileUrl.optional(),
    BYWAY_WEBHOOK_SECRET: webhookSecret.optional(),
    BYWAY_WEBHOOK_URL: url('https', 'http').optional(),
  })
  .refine((env) => env.BYWAY_WEBHOOK_URL === undefined || env.BYWAY_WEBHOOK_SECRET !== undefined, {
    path: ['BYWAY_WEBHOOK_SECRET'],
    error: 'Required with BYWAY_WEBHOOK_URL',
  })
  .refine((env) => !env.BYWAY_PLANNING_KEYS.some((key) => env.BYWAY_API_KEYS.includes(key)), {
    path: ['BYWAY_PLANNING_KEYS'],
    error: 'One of them is also in BYWAY_API_KEYS, where it may do everything',
  })
  .refine(
    (env) =>
      !env.BYWAY_PUBLIC_KEYS.some((key) => [...env.BYWAY_API_KEYS, ...env.BYWAY_PLANNING_KEYS].includes(key)),
    {
      path: ['BYWAY_PUBLIC_KEYS'],
      error: 'One of them is also in BYWAY_API_KEYS or BYWAY_PLANNING_KEYS, where it may do more',
    },
  );

const settingsSchema = environmentSchema.transform((env) => ({
  databaseUrl: env.DATABASE_URL,
  redisUrl: env.REDIS_URL,
  host: env.HOST,
  port: env.PORT,
  apiKeys: env.BYWAY_API_KEYS,
  planningKeys: env.BYWAY_PLANNING_KEYS,
  publicKeys: env.BYWAY_PUBLIC_KEYS,
  needsKey: env.BYWAY_API_KEYS.length + env.BYWAY_PLANNING_KEYS.length + env.BYWAY_PUBLIC_KEYS.length > 0,
  dataDir: env.BYWAY_DATA_DIR,
  databasePoolSize: env.BYWAY_DATABASE_POOL_SIZE,
  leaseMs: env.BYWAY_LEASE_SECONDS * 1000,
  logLevel: env.BYWAY_LOG_LEVEL,
  mapMemoryBytes: env.BYWAY_MAP_MEMORY_MB * 2 ** 20,
  maxBacklog: env.BYWAY_MAX_BACKLOG,
  planTimeLimitMs: env.BYWAY_PLAN_TIME_LIMIT_SECONDS * 1000,
  rateLimitPerMinute: env.BYWAY_RATE_LIMIT_PER_MINUTE,
  relationsRefreshMs: env.BYWAY_RELATIONS_REFRESH_SECONDS * 1000,
  retentionMs: env.BYWAY_RETENTION_HOURS * 3_600_000,
  scoreCacheBytes: env.BYWAY_SCORE_CACHE_MB * 2 ** 20,
  stallMs: env.BYWAY_STALL_SECONDS * 1000,
  threads: env.BYWAY_THREADS,
  tiles: env.BYWAY_TILE_URL
    ? { url: env.BYWAY_TILE_URL, attribution: env.BYWAY_TILE_ATTRIBUTION }
    : undefined,
  webhook:
    env.BYWAY_WEBHOOK_URL && env.BYWAY_WEBHOOK_SECRET
      ? { url: env.BYWAY_WEBHOOK_URL, secret: env.BYWAY_WEBHOOK_SECRET }
      : undefined,
}));

export type Settings = z.output<typeof settingsSchema>;

/** Something that the operator must put right. Its message says how, so it is shown without a stack. */
export class SetupError extends Error {}

/** Names every setting at fault, and never its value, which may be a secret. An empty one counts as unset. */
export function readSettings(environment: Record<string, string | undefined>): Settings {
  const given = Object.entries(environment).filter(([, value]) => value?.trim());
  const parsed = settingsSchema.safeParse(Object.fromEntries(given));
  if (parsed.success) return parsed.data;
  const faults = new Set(parsed.error.issues.map(({ path, message }) => `${String(path[0])}: ${message}`));
  throw new SetupError([...faults].join('\n'));
}
