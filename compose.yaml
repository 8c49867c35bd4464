# The whole stack in containers. docs/installing.md says how to make .env, start it and get a token.

x-service: &service
  build: {context: ., target: plait}
  read_only: true
  tmpfs: ["/tmp:exec"] # Netty loads its native transport from there.
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-check: &check {interval: 5s, timeout: 5s, retries: 12, start_period: 90s}

x-subgraph: &subgraph
  <<: *service
  restart: unless-stopped
  mem_limit: 768m
  healthcheck:
    <<: *check
    test: [CMD, curl, -fsS, "http://127.0.0.1:8080/actuator/health/readiness"]

x-token-key: &token-key
  PLAIT_JWT_SECRET: ${PLAIT_JWT_SECRET:?put a random text of 32 characters or more in .env}

x-subgraph-environment: &subgraph-environment
  <<: *token-key
  SERVER_ADDRESS: 0.0.0.0
  SERVER_PORT: "8080"
  PLAIT_REDIS_URL: redis://redis:6379

x-postgres: &postgres
  PLAIT_USERS_POSTGRES_URL: postgresql://postgres:5432/users
  PLAIT_USERS_POSTGRES_USERNAME: plait
  PLAIT_USERS_POSTGRES_PASSWORD: &postgres-password ${POSTGRES_PASSWORD:?put a random password in .env}

x-elasticsearch: &elasticsearch
  PLAIT_DOCUMENTS_ELASTICSEARCH_URL: http://elasticsearch:9200

services:
  gateway:
    <<: *service
    restart: unless-stopped
    mem_limit: 512m
    command: [-cp, "/opt/plait/lib/*", dev.plait.cli.internal.Plait, serve, --config, /etc/plait/gateway.yaml]
    environment:
      PLAIT_GATEWAY_SUPERGRAPH: /etc/plait/supergraph.graphql
      PLAIT_GATEWAY_SERVER_HOST: 0.0.0.0
      PLAIT_GATEWAY_SERVER_PORT: "4000"
      PLAIT_GATEWAY_AUTH_SECRET: ${PLAIT_JWT_SECRET:?put a random text of 32 characters or more in .env}
      PLAIT_GATEWAY_SUBGRAPHS_USERS_URL: http://users:8080/graphql
      PLAIT_GATEWAY_SUBGRAPHS_ORGANISATION_URL: http://organisation:8080/graphql
      PLAIT_GATEWAY_SUBGRAPHS_DOCUMENTS_URL: http://documents:8080/graphql
    ports: ["127.0.0.1:4000:4000"]
    healthcheck:
      <<: *check
      test: [CMD, curl, -fsS, "http://127.0.0.1:4000/health/ready"]
    depends_on:
      users: {condition: service_healthy}
      organisation: {condition: service_healthy}
      documents: {condition: service_healthy}

  users:
    <<: *subgraph
    command: [-jar, /opt/plait/services/plait-users.jar]
    environment:
      <<: [*subgraph-environment, *postgres]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  organisation:
    <<: *subgraph
    command: [-jar, /opt/plait/services/plait-organisation.jar]
    environment:
      <<: *subgraph-environment
      PLAIT_ORGANISATION_SCIM_URL: http://scim:8080/scim/v2
    depends_on:
      scim: {condition: service_healthy}
      redis: {condition: service_healthy}

  documents:
    <<: *subgraph
    command: [-jar, /opt/plait/services/plait-documents.jar]
    environment:
      <<: [*subgraph-environment, *elasticsearch]
      PLAIT_DOCUMENTS_USERS_URL: http://users:8080/graphql
    depends_on:
      elasticsearch: {condition: service_healthy}
      redis: {condition: service_healthy}

  postgres:
    image: postgres:18
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_DB: users
      POSTGRES_USER: plait
      POSTGRES_PASSWORD: *postgres-password
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      <<: *check
      # Over TCP: the server that the image runs while it creates the database listens on a socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=plait, --dbname=users]

  elasticsearch:
    image: docker.elastic.co/elasticsearch/elasticsearch:8.19.21
    user: "1000:0"
    restart: unless-stopped
    environment:
      discovery.type: single-node
      xpack.security.enabled: "false"
      ES_JAVA_OPTS: -Xms512m -Xmx512m
    volumes: ["elasticsearch:/usr/share/elasticsearch/data"]
    healthcheck:
      <<: *check
      test: [CMD, curl, -fsS, "http://127.0.0.1:9200/_cluster/health?wait_for_status=yellow&timeout=1s"]

  # It holds only a cache and passing events, so it keeps nothing on disk.
  redis:
    image: redis:7.4
    user: redis
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      <<: *check
      test: [CMD, redis-cli, ping]

  scim:
    build: {context: ., target: scim}
    restart: unless-stopped
    command: [--max-request-journal-entries, "2000", --async-response-enabled, "true", --disable-gzip]
    volumes: ["scim:/home/wiremock"]
    healthcheck:
      <<: *check
      test: [CMD, curl, -fsS, "http://127.0.0.1:8080/__admin/health"]

  samples:
    <<: *service
    profiles: [tools]
    command: [-cp, "/opt/plait/lib/*:/opt/plait/lib/dev/*", dev.plait.cli.internal.ComposeTools, samples, /home/wiremock]
    environment:
      <<: [*postgres, *elasticsearch]
    volumes: ["scim:/home/wiremock"]
    depends_on:
      postgres: {condition: service_healthy}
      elasticsearch: {condition: service_healthy}

  token:
    <<: *service
    profiles: [tools]
    entrypoint: [java, -cp, "/opt/plait/lib/*:/opt/plait/lib/dev/*", dev.plait.cli.internal.ComposeTools, token]
    environment: *token-key

volumes:
  postgres:
  elasticsearch:
  scim:
