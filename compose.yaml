# Cloche behind Caddy, with its data in Redis. docs/self-hosting.md lists the variables for `.env`.
name: cloche

services:
  caddy:
    image: caddy:2
    restart: unless-stopped
    environment:
      CLOCHE_PUBLIC_URL: ${CLOCHE_PUBLIC_URL:-http://localhost}
      CLOCHE_APPS_URL: ${CLOCHE_APPS_URL:-http://*.localhost}
      TLS_DIRECTIVE: ${TLS_FOLDER:+tls /tls/fullchain.pem /tls/privkey.pem}
    # Docker's ports bypass the host's firewall, so they are private until you say otherwise.
    ports:
      - ${LISTEN_ADDRESS:-127.0.0.1}:80:80
      - ${LISTEN_ADDRESS:-127.0.0.1}:443:443
    volumes:
      - ./docker/Caddyfile:/etc/caddy/Caddyfile:ro
      - ${TLS_FOLDER:-no-tls}:/tls:ro
      - caddy:/data
    networks: [front]
    depends_on:
      cloche: { condition: service_healthy }

  cloche:
    build: .
    restart: unless-stopped
    # Any other CLOCHE_ setting can go in this file too.
    env_file: .env
    environment:
      CLOCHE_PUBLIC_URL: ${CLOCHE_PUBLIC_URL:-http://localhost}
      CLOCHE_APPS_URL: ${CLOCHE_APPS_URL:-http://*.localhost}
      CLOCHE_REDIS_URL: redis://:${REDIS_PASSWORD:?Put REDIS_PASSWORD in .env}@redis:6379
      # No port is published, so every request has come through Caddy.
      CLOCHE_TRUST_PROXY: '1'
    volumes:
      - cloche:/data
    networks: [front, store]
    depends_on:
      redis: { condition: service_healthy }
    # The server waits up to 32 s for requests, and Docker's default is 10 s.
    stop_grace_period: 60s
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    ulimits: { nofile: 65536 }

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - 'yes'
      - --maxmemory
      - ${REDIS_MAXMEMORY:-1gb}
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    healthcheck:
      test: redis-cli ping | grep -q PONG
      interval: 2s
      start_period: 60s
    volumes:
      - redis:/data
    networks: [store]

networks:
  front:
  store:
    internal: true

volumes:
  caddy:
  cloche:
  no-tls:
  redis:
