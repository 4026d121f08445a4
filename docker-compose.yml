# Kafka, a Flink cluster with the job, a synthetic city and the dashboard: docker compose up --build
# docs/deploy.md describes it.

x-tripeel: &tripeel
  image: tripeel:1.2.0
  # No registry has it. The service "topics" builds it, and all others wait for that one.
  pull_policy: never
  volumes:
    - state:/var/lib/tripeel
    - ./deploy/jobs:/etc/tripeel:ro
  environment:
    KAFKA_BOOTSTRAP: kafka:19092
    STATE_DIR: /var/lib/tripeel
    # The reporter named "prometheus" runs only with the profile of that name.
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      jobmanager.memory.process.size: 1g
      taskmanager.rpc.port: 6122
      taskmanager.memory.process.size: 2g
      taskmanager.memory.managed.fraction: 0.2
      taskmanager.numberOfTaskSlots: 2
      taskmanager.load-balance.mode: SLOTS
      parallelism.default: ${PARALLELISM:-2}
      execution.checkpointing.savepoint-dir: file:///var/lib/tripeel/trips/savepoints
      metrics.reporters: ${COMPOSE_PROFILES:-none}
      metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prometheus.port: 9249

x-patience: &patience
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 60s

services:
  kafka:
    image: apache/kafka:3.9.2
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - ./kafka/broker.properties:/mnt/shared/config/server.properties:ro
      - kafka:/var/lib/kafka/data
    environment:
      CLUSTER_ID: dHJpcGVlbC1jb21wb3NlMQ
      KAFKA_LISTENERS: CLIENTS://0.0.0.0:19092,HOST://0.0.0.0:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: CLIENTS://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CLIENTS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CLIENTS
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    healthcheck:
      <<: *patience
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]

  topics:
    <<: *tripeel
    # Only here: Compose builds services side by side, and builds of one tag can clash.
    build:
      context: .
      dockerfile: deploy/Dockerfile
    pull_policy: build
    entrypoint: [tripeel]
    command: [topics, --config, /etc/tripeel/trips.yaml]
    depends_on:
      kafka:
        condition: service_healthy

  # Application mode: the JobManager runs the job, which resumes from the state volume at each start.
  jobmanager:
    <<: *tripeel
    restart: unless-stopped
    command: [standalone-job, --job-classname, io.tripeel.cli.FlinkJob, run, --config, /etc/tripeel/trips.yaml]
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      topics:
        condition: service_completed_successfully
    healthcheck:
      <<: *patience
      test: [CMD-SHELL, "wget -qO- http://127.0.0.1:8081/jobs | grep -q RUNNING"]

  taskmanager:
    <<: *tripeel
    restart: unless-stopped
    command: [taskmanager]
    deploy:
      replicas: 2
    depends_on:
      jobmanager:
        condition: service_started
    healthcheck:
      <<: *patience
      test: [CMD, bash, -c, "</dev/tcp/127.0.0.1/6122"]

  # Plays two days of the city, once: the file stays in the volume.
  feed:
    <<: *tripeel
    entrypoint: [sh, -ec]
    command:
      - |
        test ! -e /var/lib/tripeel/city.jsonl || exit 0
        tripeel generate city --out /var/lib/tripeel/city.jsonl
        exec tripeel produce /var/lib/tripeel/city.jsonl --config /etc/tripeel/trips.yaml --speed ${SPEED:-1200}
    depends_on:
      jobmanager:
        condition: service_healthy

  dashboard:
    <<: *tripeel
    restart: unless-stopped
    entrypoint: [tripeel]
    command: [dashboard, --config, /etc/tripeel/trips.yaml, --host, 0.0.0.0, --port, "8080"]
    ports:
      - 127.0.0.1:8080:8080
    depends_on:
      topics:
        condition: service_completed_successfully
    healthcheck:
      <<: *patience
      test: [CMD-SHELL, "wget -qO- http://127.0.0.1:8080/api/progress | grep -q LIVE"]

  prometheus:
    image: prom/prometheus:v3.13.5
    profiles: [prometheus]
    restart: unless-stopped
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./deploy/monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    healthcheck:
      <<: *patience
      test: [CMD, wget, -qO-, "http://127.0.0.1:9090/-/ready"]

  postgres:
    image: postgres:17
    profiles: [sql]
    restart: unless-stopped
    ports:
      - 127.0.0.1:5432:5432
    volumes:
      - ./deploy/sql/postgres.sql:/docker-entrypoint-initdb.d/1-tables.sql:ro
      - ./deploy/sql/grafana-role.sql:/docker-entrypoint-initdb.d/2-grafana.sql:ro
      - postgres:/var/lib/postgresql/data
    environment:
      POSTGRES_USER: tripeel
      POSTGRES_PASSWORD: tripeel
    healthcheck:
      <<: *patience
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, tripeel]

  # The cluster above runs only its one job, so Flink's SQL client runs this one in its own process.
  sql:
    <<: *tripeel
    profiles: [sql]
    restart: unless-stopped
    entrypoint: [/opt/flink/bin/sql-client.sh]
    command:
      - -Dexecution.target=local
      - -Dtable.dml-sync=true
      - --library=/opt/tripeel/connectors
      - --file=/opt/tripeel/flink.sql
    volumes:
      - ./deploy/sql/flink.sql:/opt/tripeel/flink.sql:ro
    depends_on:
      topics:
        condition: service_completed_successfully
      postgres:
        condition: service_healthy

  grafana:
    image: grafana/grafana:13.2.6
    profiles: [prometheus, sql]
    restart: unless-stopped
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - ./deploy/monitoring/grafana-source.yml:/etc/grafana/provisioning/datasources/tripeel.yml:ro
      - ./deploy/monitoring/grafana-provider.yml:/etc/grafana/provisioning/dashboards/tripeel.yml:ro
      - ./deploy/monitoring/grafana-dashboard.json:/etc/grafana/dashboards/tripeel.json:ro
      - ./deploy/sql/grafana-hot-spots.json:/etc/grafana/dashboards/hot-spots.json:ro
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
    healthcheck:
      <<: *patience
      test: [CMD, wget, -qO-, "http://127.0.0.1:3000/api/health"]

volumes:
  kafka:
  state:
  prometheus:
  postgres:
