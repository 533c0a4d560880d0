# From the checkout's root: docker build -f deploy/Dockerfile -t sinclair .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY pom.xml ./
COPY .mvn .mvn
COPY config config
COPY src src
RUN mvn -B -q -Dquick -Dmaven.test.skip=true package

FROM debian:bookworm-slim
# lammps-data has the usual potential files; curl is for the health check.
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jre-headless lammps-data curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 --home-dir /data sinclair \
    && install -d -o sinclair /data
COPY --from=build /source/target/sinclair.jar /opt/sinclair/
COPY --from=build /source/target/lib /opt/sinclair/lib
COPY deploy/sinclair /opt/sinclair/bin/

USER sinclair
VOLUME /data
EXPOSE 8642
ENV SINCLAIR_OPTS=-XX:+ExitOnOutOfMemoryError
HEALTHCHECK --start-period=30s CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8642/health"]
# This address needs a token: set SINCLAIR_TOKEN, or add --set token-file=FILE.
ENTRYPOINT ["/opt/sinclair/bin/sinclair", "serve", "--host", "0.0.0.0", "--data", "/data"]
