# A client certificate (mutual TLS). Add these lines to a job's config.
# On a Flink cluster both files must be at the same path on every node.
kafka.security.protocol: SSL
kafka.ssl.truststore.type: PEM
kafka.ssl.truststore.location: ${KAFKA_CA_FILE}
kafka.ssl.keystore.type: PKCS12
kafka.ssl.keystore.location: ${KAFKA_KEYSTORE}
kafka.ssl.keystore.password: ${KAFKA_KEYSTORE_PASSWORD}
