server:
  port: 4001
  max-http-request-header-size: 64KB
spring:
  application:
    name: users
  main:
    banner-mode: off
  graphql:
    schema:
      locations: classpath:graphql/users/
management:
  endpoint:
    health:
      group:
        readiness:
          include: readinessState,postgres
  health:
    r2dbc:
      enabled: false
plait:
  subgraph:
    direct: true
