# Byway on one machine. See docs/deployment.md.

x-environment: &environment
  DATABASE_URL: postgres://byway:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/byway
  REDIS_URL: redis://redis:6379

x-service: &service
  build: .
  environment: *environment
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  restart: unless-stopped
  stop_grace_period: 30s

services:
  gateway:
    <<: *service
    command: [serve, gateway]
    environment:
      <<: *environment
      BYWAY_API_KEYS: ${BYWAY_API_KEYS:?set it in .env}
      BYWAY_PLANNING_KEYS: ${BYWAY_PLANNING_KEYS:-}
      BYWAY_PUBLIC_KEYS: ${BYWAY_PUBLIC_KEYS:-}
      BYWAY_TILE_URL: ${BYWAY_TILE_URL:-}
      BYWAY_TILE_ATTRIBUTION: ${BYWAY_TILE_ATTRIBUTION:-}
      BYWAY_WEBHOOK_URL: ${BYWAY_WEBHOOK_URL:-}
      BYWAY_WEBHOOK_SECRET: ${BYWAY_WEBHOOK_SECRET:-}
    # It speaks plain HTTP, so the outside reaches it through a proxy that adds TLS.
    ports: ['127.0.0.1:3000:3000']

  preference:
    <<: *service
    command: [serve, preference]

  scoring:
    <<: *service
    command: [serve, scoring]

  optimizer:
    <<: *service
    command: [serve, optimizer]
    environment:
      <<: *environment
      BYWAY_THREADS: ${BYWAY_THREADS:-}

  # The command line, with ./data as /data. It runs only when named.
  byway:
    <<: *service
    profiles: [tools]
    command: [--help]
    restart: 'no'
    healthcheck: { disable: true }
    # An import spools to /tmp, which as a volume takes disk and not memory.
    volumes: ['./data:/data:ro', /tmp]

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: byway
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql']
    shm_size: 256m
    healthcheck:
      # By TCP: while it is being set up, it answers on its socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, byway]
      interval: 2s
      retries: 30
    restart: unless-stopped

  redis:
    image: redis:7
    command: [redis-server, --appendonly, 'yes', --maxmemory-policy, noeviction]
    volumes: ['redis:/data']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  postgres:
  redis:
