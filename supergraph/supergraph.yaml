# After changing a schema: ./plait compose --config supergraph/supergraph.yaml --output supergraph/supergraph.graphql
federation_version: 2
subgraphs:
  users:
    routing_url: http://127.0.0.1:4001/graphql
    schema:
      file: ../subgraphs/users/src/main/resources/graphql/users/schema.graphqls
  organisation:
    routing_url: http://127.0.0.1:4002/graphql
    schema:
      file: ../subgraphs/organisation/src/main/resources/graphql/organisation/schema.graphqls
  documents:
    routing_url: http://127.0.0.1:4003/graphql
    schema:
      file: ../subgraphs/documents/src/main/resources/graphql/documents/schema.graphqls
