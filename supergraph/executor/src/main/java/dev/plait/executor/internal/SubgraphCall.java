package dev.plait.executor.internal;

import graphql.language.OperationDefinition;

/**
 * One request to a subgraph.
 *
 * @param kind only a query may be sent again
 * @param body the JSON of a GraphQL request
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on without a copy, and never compared.
public record SubgraphCall(String subgraph, OperationDefinition.Operation kind, byte[] body) {}
