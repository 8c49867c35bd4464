server.port: 4002
spring.application.name: organisation
spring.graphql.schema.locations: classpath:graphql/organisation/
management.endpoint.health.group.readiness.include: readinessState,scim
