server:
  port: 4002
  max-http-request-header-size: 64KB
spring:
  application:
    name: organisation
  main:
    banner-mode: off
  graphql:
    schema:
      locations: classpath:graphql/organisation/
management:
  endpoint:
    health:
      group:
        readiness:
          include: readinessState,scim
plait:
  subgraph:
    direct: true
