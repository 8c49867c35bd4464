# The images of compose.yaml: one for Plait's four services and tools, and WireMock with the SCIM player.

FROM eclipse-temurin:17-jdk AS build
WORKDIR /source
COPY . .
# The containers bring their own stores.
RUN ./mvnw --batch-mode -Dquick -Dmaven.test.skip --projects supergraph/cli --also-make package \
    && mv supergraph/cli/target/plait /opt/plait \
    && rm /opt/plait/lib/dev/elasticsearch-*.zip /opt/plait/lib/dev/embedded-*.jar

FROM wiremock/wiremock:3.13.2 AS scim
# The player needs Java 17, whichever Java the image has.
COPY --from=build /opt/java/openjdk /opt/java/17
ENV PATH=/opt/java/17/bin:$PATH
COPY --from=build /opt/plait/lib/dev/plait-stores-*.jar /var/wiremock/extensions/
RUN mkdir -p /home/wiremock/mappings /home/wiremock/__files && chown -R 10001:10001 /home/wiremock
USER 10001:10001

FROM eclipse-temurin:17-jre AS plait
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && install -d -o 10001 -g 10001 /home/wiremock
COPY --from=build /opt/plait /opt/plait
COPY supergraph/supergraph.graphql supergraph/gateway.yaml /etc/plait/
USER 10001:10001
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError"]
