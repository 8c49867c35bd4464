package dev.plait.kit.internal.resolving;

import graphql.execution.ExecutionContext;
import graphql.introspection.Introspection;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/** A scalar or enum field of an entity that has no guard, and is read from its key or from a source's value. */
sealed interface Leaf {

    /** Stands for a value that has yet to be loaded, or that calls for an error. */
    enum Missing {
        VALUE
    }

    /** The value as the answer has it, or {@link Missing}. Reading has no effect, so graphql-java may read it again. */
    @Nullable
    Object read(Reference entity, ExecutionContext execution);

    /** Null for any other field, such as one whose fetcher the application has wrapped. */
    static @Nullable Leaf of(GraphQLSchema schema, GraphQLObjectType parent, String name) {
        if (name.equals(Introspection.TypeNameMetaFieldDef.getName())) {
            return new TypeName(parent.getName());
        }
        GraphQLFieldDefinition field = parent.getFieldDefinition(name);
        GraphQLType type = GraphQLTypeUtil.unwrapNonNull(field.getType());
        return (type instanceof GraphQLScalarType || type instanceof GraphQLEnumType)
                        && schema.getCodeRegistry().getDataFetcher(parent, field) instanceof EntityFieldFetcher fetcher
                        && fetcher.isGetter()
                ? new Value(fetcher, type, GraphQLTypeUtil.isNullable(field.getType()))
                : null;
    }

    /** {@code __typename}. */
    record TypeName(String name) implements Leaf {
        @Override
        public Object read(Reference entity, ExecutionContext execution) {
            return name;
        }
    }

    /** A field of the schema's. */
    record Value(EntityFieldFetcher fetcher, GraphQLType type, boolean nullable) implements Leaf {
        @Override
        public @Nullable Object read(Reference entity, ExecutionContext execution) {
            try {
                Object value = fetcher.peek(entity);
                // Strings, numbers, enums and dates are comparable. What graphql-java unwraps or awaits is not.
                if (value instanceof Missing || (value != null && !(value instanceof Comparable<?>))) {
                    return Missing.VALUE;
                }
                Object serialized = value == null ? null : serialize(value, execution);
                return serialized == null && !nullable ? Missing.VALUE : serialized;
            } catch (RuntimeException reportedByGraphQlJava) {
                return Missing.VALUE;
            }
        }

        private @Nullable Object serialize(Object value, ExecutionContext execution) {
            return type instanceof GraphQLScalarType scalar
                    ? scalar.getCoercing().serialize(value, execution.getGraphQLContext(), execution.getLocale())
                    : ((GraphQLEnumType) type).serialize(value, execution.getGraphQLContext(), execution.getLocale());
        }
    }
}
