# One image for Flink's processes and for Tripeel's commands. From the top folder:
#   docker build -f deploy/Dockerfile -t tripeel:1.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip package
# What deploy/sql/flink.sql needs, in the versions that it was tested with.
RUN mvn -B -q -Dquick dependency:copy-dependencies -DoutputDirectory=/connectors \
  -DincludeArtifactIds=flink-connector-kafka,kafka-clients,zstd-jni,flink-connector-jdbc-core,flink-connector-jdbc-postgres,postgresql

# Keep a base with glibc: H3's native library does not load on Alpine.
FROM flink:1.20.5-scala_2.12-java17
# A new volume takes its owner from this folder.
RUN install -d -o flink -g flink /var/lib/tripeel
COPY --from=build /build/target/tripeel-job.jar /opt/flink/usrlib/tripeel-job.jar
COPY --from=build /build/target/tripeel.jar /opt/tripeel/tripeel.jar
COPY --from=build /connectors /opt/tripeel/connectors
COPY deploy/tripeel /usr/local/bin/tripeel
COPY deploy/jobs /etc/tripeel
# The user "flink", by number so that Kubernetes can tell it is not root.
USER 9999:9999
