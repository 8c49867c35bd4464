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

/** Knows the {@link Shape} of each field of a schema. */
final class Shapes {

    private static final Shape PLAIN = new Shape.Plain();

    private final GraphQLSchema schema;
    private final Map<String, EntityType> entities;
    private final Map<FieldCoordinates, Shape> known = new ConcurrentHashMap<>();

    Shapes(GraphQLSchema schema, Map<String, EntityType> entities) {
        this.schema = schema;
        this.entities = entities;
    }

    Shape of(String type, String field) {
        return known.computeIfAbsent(FieldCoordinates.coordinates(type, field), unused -> {
            GraphQLObjectType parent = schema.getObjectType(type);
            GraphQLFieldDefinition definition = parent == null ? null : parent.getFieldDefinition(field);
            return definition == null ? PLAIN : of(definition.getType());
        });
    }

    Shape of(GraphQLType wrapped) {
        GraphQLType type = GraphQLTypeUtil.unwrapNonNull(wrapped);
        if (type instanceof GraphQLList list) {
            Shape element = of(list.getWrappedType());
            return element instanceof Shape.Plain
                    ? PLAIN
                    : new Shape.Many(element, GraphQLTypeUtil.isNullable(list.getWrappedType()));
        }
        if (type instanceof GraphQLObjectType object) {
            EntityType entity = entities.get(object.getName());
            return entity != null ? new Shape.One(entity) : connection(object);
        }
        if (type instanceof GraphQLUnionType union) {
            return oneOf(union.getTypes());
        }
        return type instanceof GraphQLInterfaceType parent ? oneOf(schema.getImplementations(parent)) : PLAIN;
    }

    private Shape oneOf(@Nullable List<? extends GraphQLNamedOutputType> members) {
        List<EntityType> types = Stream.ofNullable(members)
                .flatMap(List::stream)
                .map(member -> entities.get(member.getName()))
                .filter(Objects::nonNull)
                .toList();
        return types.isEmpty() ? PLAIN : new Shape.OneOf(types);
    }

    private Shape connection(GraphQLObjectType type) {
        GraphQLFieldDefinition node = type.getFieldDefinition("nodes");
        GraphQLFieldDefinition edges = type.getFieldDefinition("edges");
        if (node == null
                && edges != null
                && GraphQLTypeUtil.unwrapAll(edges.getType()) instanceof GraphQLObjectType edge) {
            node = edge.getFieldDefinition("node");
        }
        return node == null ? PLAIN : new Shape.Paged(of(GraphQLTypeUtil.unwrapAll(node.getType())));
    }
}
