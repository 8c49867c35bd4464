package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.entity.EntityType;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedOutputType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows the {@link OutputType} of each field of a schema, and what cached documents select below it. */
final class OutputTypes {

    private static final OutputType PLAIN = new OutputType.Plain();

    private final GraphQLSchema schema;
    private final Map<String, EntityType> entities;
    private final Map<FieldCoordinates, OutputType> known = new ConcurrentHashMap<>();
    private final KnownSelections selections = new KnownSelections();

    OutputTypes(GraphQLSchema schema, Map<String, EntityType> entities) {
        this.schema = schema;
        this.entities = entities;
    }

    KnownSelections selections() {
        return selections;
    }

    OutputType of(String type, String field) {
        return known.computeIfAbsent(FieldCoordinates.coordinates(type, field), unused -> {
            GraphQLObjectType parent = schema.getObjectType(type);
            GraphQLFieldDefinition definition = parent == null ? null : parent.getFieldDefinition(field);
            return definition == null ? PLAIN : of(definition.getType());
        });
    }

    OutputType of(GraphQLType wrapped) {
        GraphQLType type = GraphQLTypeUtil.unwrapNonNull(wrapped);
        if (type instanceof GraphQLList list) {
            OutputType element = of(list.getWrappedType());
            return element instanceof OutputType.Plain
                    ? PLAIN
                    : new OutputType.ListOf(element, GraphQLTypeUtil.isNullable(list.getWrappedType()));
        }
        if (type instanceof GraphQLObjectType object) {
            EntityType entity = entities.get(object.getName());
            return entity != null ? new OutputType.EntityOf(entity) : connection(object);
        }
        if (type instanceof GraphQLUnionType union) {
            return oneOf(union.getTypes());
        }
        return type instanceof GraphQLInterfaceType parent ? oneOf(schema.getImplementations(parent)) : PLAIN;
    }

    private OutputType oneOf(@Nullable List<? extends GraphQLNamedOutputType> members) {
        List<EntityType> types = Stream.ofNullable(members)
                .flatMap(List::stream)
                .map(member -> entities.get(member.getName()))
                .filter(Objects::nonNull)
                .toList();
        return types.isEmpty() ? PLAIN : new OutputType.Abstract(types);
    }

    private OutputType connection(GraphQLObjectType type) {
        GraphQLFieldDefinition node = type.getFieldDefinition("nodes");
        GraphQLFieldDefinition edges = type.getFieldDefinition("edges");
        if (node == null
                && edges != null
                && GraphQLTypeUtil.unwrapAll(edges.getType()) instanceof GraphQLObjectType edge) {
            node = edge.getFieldDefinition("node");
        }
        return node == null ? PLAIN : new OutputType.ConnectionOf(of(GraphQLTypeUtil.unwrapAll(node.getType())));
    }
}
