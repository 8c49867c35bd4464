server:
  port: 4003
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
