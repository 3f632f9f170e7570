# The sandbox as separate processes: `docker compose up --build`, then http://localhost:8080.
# It has a stand-in bank and a sign-in without a password, so only the proxy is published, and only on loopback.

x-settings: &settings
  DATABASE_URL: postgres://fisc:sandbox@postgres:5432/fisc
  KAFKA_BROKERS: kafka:9092
  FISC_DATABASE_POOL_SIZE: '10'
  FISC_MIGRATE_ON_START: 'false'
  FISC_PUBLIC_URL: http://localhost:8080
  FISC_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
  FISC_SETTLEMENT_URL: http://settlement:8080
  FISC_SPI_URL: http://spi:8080
  FISC_DISBURSEMENT_URL: http://disbursement:8080
  FISC_RECONCILIATION_URL: http://reconciliation:8080

x-locked-down: &locked-down
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-fisc: &fisc
  <<: *locked-down
  image: fisc:local
  pull_policy: never
  init: true

x-part: &part
  <<: *fisc
  restart: unless-stopped
  stop_grace_period: 60s
  volumes: [sandbox:/var/lib/fisc]
  depends_on:
    migrations: { condition: service_completed_successfully }
    kafka: { condition: service_healthy }
  healthcheck:
    test: [CMD, node, /opt/fisc/deploy/healthcheck.mjs]
    interval: 5s
    timeout: 5s
    start_period: 120s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=200, -c, log_error_verbosity=terse]
    shm_size: 256m
    environment:
      POSTGRES_USER: fisc
      POSTGRES_PASSWORD: sandbox
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      # By TCP, since the image's first-time set-up runs a server on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, fisc]
      interval: 2s
      start_period: 60s

  kafka:
    image: apache/kafka:4.1.1
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: '0'
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: '1'
    volumes: [kafka:/var/lib/kafka/data]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'localhost:9092']
      interval: 15s
      timeout: 30s
      start_period: 120s

  # It builds the image that the other parts run.
  migrations:
    <<: *fisc
    build: { context: ., dockerfile: deploy/Dockerfile }
    pull_policy: build
    command: [migrate]
    environment: *settings
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck: { disable: true }

  # Each part listens on its own name, since it tells the others the address that it listens on.
  bank:
    <<: *part
    command: [sandbox, bank, --data, /var/lib/fisc, --port, '8080']
    # The stand-in bank's own tables are no part of `fisc migrate`.
    environment: { <<: *settings, FISC_HOST: bank, FISC_MIGRATE_ON_START: 'true' }

  settlement:
    <<: *part
    command: [sandbox, settlement, --data, /var/lib/fisc, --port, '8080']
    environment: { <<: *settings, FISC_HOST: settlement }

  spi:
    <<: *part
    command: [sandbox, spi, --data, /var/lib/fisc, --port, '8080']
    environment: { <<: *settings, FISC_HOST: spi }

  disbursement:
    <<: *part
    command: [sandbox, disbursement, --data, /var/lib/fisc, --port, '8080']
    environment: { <<: *settings, FISC_HOST: disbursement }

  reconciliation:
    <<: *part
    command: [sandbox, reconciliation, --data, /var/lib/fisc, --port, '8080']
    environment: { <<: *settings, FISC_HOST: reconciliation }

  proxy:
    <<: *locked-down
    image: nginxinc/nginx-unprivileged:1.28-alpine
    restart: unless-stopped
    entrypoint: [nginx, -p, /tmp, -c, /etc/fisc/nginx.conf, -e, stderr]
    ports: ['127.0.0.1:8080:8080']
    volumes:
      - ./deploy/nginx/nginx.conf:/etc/fisc/nginx.conf:ro
      - ./deploy/nginx/upstreams.conf:/etc/fisc/upstreams.conf:ro
      - ./deploy/nginx/paths.conf:/etc/fisc/paths.conf:ro
      - ./deploy/nginx/sandbox.conf:/etc/fisc/server.d/sandbox.conf:ro
    depends_on:
      bank: { condition: service_healthy }
      settlement: { condition: service_healthy }
      spi: { condition: service_healthy }
      disbursement: { condition: service_healthy }
      reconciliation: { condition: service_healthy }
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:8080/health/proxy']
      interval: 5s

volumes:
  postgres:
  kafka:
  sandbox:
