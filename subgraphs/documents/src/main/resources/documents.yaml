server:
  port: 4003
  max-http-request-header-size: 64KB
spring:
  application:
    name: documents
  graphql:
    schema:
      locations: classpath:graphql/documents/
management:
  endpoint:
    health:
      group:
        readiness:
          include: readinessState,elasticsearch
plait:
  subgraph:
    direct: true
