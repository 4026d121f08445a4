# A user name and password over TLS. Add these lines to a job's config.
kafka.security.protocol: SASL_SSL
# For SCRAM: SCRAM-SHA-512, and org.apache.kafka.common.security.scram.ScramLoginModule below.
kafka.sasl.mechanism: PLAIN
kafka.sasl.jaas.config: >
  org.apache.kafka.common.security.plain.PlainLoginModule required
  username="${KAFKA_USER}" password="${KAFKA_PASSWORD}";
# Leave these two out if a public authority signed the brokers' certificates.
kafka.ssl.truststore.type: PEM
kafka.ssl.truststore.location: ${KAFKA_CA_FILE}
