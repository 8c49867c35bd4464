package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.entity.EntityType;
import graphql.execution.ExecutionContext;
import graphql.execution.MergedField;
import graphql.introspection.Introspection;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A field of an entity that has no guard, and leads to no load once the entity's value is at hand. */
sealed interface Leaf {

    /** Stands for a value that has yet to be loaded, or that calls for an error. */
    enum Missing {
        VALUE
    }

    /** The value as the answer has it, or {@link Missing}. graphql-java may read it again. */
    @Nullable
    Object read(Reference entity, ExecutionContext execution);

    /** Null for any other field, such as one whose fetcher the application has wrapped. */
    static @Nullable Leaf of(ExecutionContext execution, GraphQLObjectType parent, MergedField selected) {
        if (selected.getName().equals(Introspection.TypeNameMetaFieldDef.getName())) {
            return new TypeName(parent.getName());
        }
        GraphQLFieldDefinition field = parent.getFieldDefinition(selected.getName());
        if (!(execution.getGraphQLSchema().getCodeRegistry().getDataFetcher(parent, field)
                        instanceof EntityFieldFetcher fetcher)
                || !fetcher.isGetter()) {
            return null;
        }
        GraphQLType type = GraphQLTypeUtil.unwrapNonNull(field.getType());
        Completion completion = null;
        if (type instanceof GraphQLScalarType scalar) {
            completion = (value, unused) -> {
                Object serialized =
                        scalar.getCoercing().serialize(value, execution.getGraphQLContext(), execution.getLocale());
                // A map would pass for an entity, whose fields count towards the size of the answer.
                return serialized instanceof Map<?, ?> ? Missing.VALUE : serialized;
            };
        } else if (type instanceof GraphQLEnumType values) {
            completion =
                    (value, unused) -> values.serialize(value, execution.getGraphQLContext(), execution.getLocale());
        } else if (type instanceof GraphQLObjectType object
                && fetcher.outputType() instanceof OutputType.EntityOf one) {
            completion = KeyAlone.of(execution, one.type(), Shape.of(execution, selected, object));
        }
        return completion == null ? null : new Getter(fetcher, completion, GraphQLTypeUtil.isNullable(field.getType()));
    }

    /** {@code __typename}. */
    record TypeName(String name) implements Leaf {
        @Override
        public Object read(Reference entity, ExecutionContext execution) {
            return name;
        }
    }

    /** A part of the key, or of a source's value. */
    record Getter(EntityFieldFetcher fetcher, Completion completion, boolean nullable) implements Leaf {
        @Override
        public @Nullable Object read(Reference entity, ExecutionContext execution) {
            try {
                Object value = fetcher.peek(entity);
                // Strings, numbers, enums and dates are comparable. What graphql-java unwraps or awaits is not.
                if (value instanceof Missing || (value != null && !(value instanceof Comparable<?>))) {
                    return Missing.VALUE;
                }
                Object completed = value == null ? null : completion.complete(value, entity);
                return completed == null && !nullable ? Missing.VALUE : completed;
            } catch (RuntimeException reportedByGraphQlJava) {
                return Missing.VALUE;
            }
        }
    }

    /** Turns a getter's value into the answer's. */
    interface Completion {
        @Nullable
        Object complete(Object value, Reference parent);
    }

    /** Another entity, of which the gateway wants only the key. */
    record KeyAlone(ExecutionContext execution, EntityType type, Selection selection, Shape shape)
            implements Completion {

        static @Nullable KeyAlone of(ExecutionContext execution, EntityType type, Shape shape) {
            Set<String> names = new HashSet<>();
            shape.all().getSubFieldsList().forEach(field -> names.add(field.getName()));
            names.remove(Introspection.TypeNameMetaFieldDef.getName());
            return shape.others().isEmpty() && type.needsOnlyKey(names)
                    ? new KeyAlone(execution, type, new Selection(names, Map.of(), List.of(), null), shape)
                    : null;
        }

        @Override
        public Object complete(Object key, Reference parent) {
            if (!type.key().isKey(key)) {
                return Missing.VALUE;
            }
            selection.restrictLifetime(execution.getGraphQLContext(), type);
            Object answer =
                    shape.readLeaves(new Reference(type, parent.loaders(), selection, key, Map.of()), execution);
            return answer == null ? Missing.VALUE : answer;
        }
    }
}
