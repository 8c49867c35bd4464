package dev.plait.kit.internal.resolving;

import graphql.execution.ExecutionContext;
import graphql.execution.FieldCollector;
import graphql.execution.FieldCollectorParameters;
import graphql.execution.MergedField;
import graphql.execution.MergedSelectionSet;
import graphql.language.Field;
import graphql.schema.GraphQLObjectType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The fields that a query selects of an entity in one place, and which of them are {@link Leaf leaves}.
 *
 * @param leaves one for each of {@code all}, and null where that is among the {@code others}
 */
record Shape(MergedSelectionSet all, List<@Nullable Leaf> leaves, MergedSelectionSet others) {

    /** graphql-java's syntax nodes are equal only to themselves, so these name a place in the operation. */
    private record Place(List<Field> fields, String type) {}

    /** Collects the fields once a request, however many entities stand in that place. */
    static Shape of(ExecutionContext execution, MergedField field, GraphQLObjectType type) {
        Map<Place, Shape> shapes =
                execution.getGraphQLContext().computeIfAbsent(Shape.class, unused -> new ConcurrentHashMap<>());
        Place place = new Place(field.getFields(), type.getName());
        Shape shape = shapes.get(place);
        if (shape == null) {
            // Collecting adds the shapes below, which computeIfAbsent would forbid.
            shape = collect(execution, field, type);
            shapes.put(place, shape);
        }
        return shape;
    }

    private static Shape collect(ExecutionContext execution, MergedField field, GraphQLObjectType type) {
        MergedSelectionSet all = new FieldCollector()
                .collectFields(
                        FieldCollectorParameters.newParameters()
                                .schema(execution.getGraphQLSchema())
                                .objectType(type)
                                .fragments(execution.getFragmentsByName())
                                .variables(execution.getCoercedVariables().toMap())
                                .graphQLContext(execution.getGraphQLContext())
                                .build(),
                        field);
        List<@Nullable Leaf> leaves = new ArrayList<>();
        Map<String, MergedField> others = new LinkedHashMap<>();
        all.getSubFields().forEach((key, selected) -> {
            Leaf leaf = Leaf.of(execution, type, selected);
            leaves.add(leaf);
            if (leaf == null) {
                others.put(key, selected);
            }
        });
        return new Shape(
                all,
                leaves,
                MergedSelectionSet.newMergedSelectionSet().subFields(others).build());
    }

    /** Holds a place for each of the other fields, which keeps the query's order. Null unless all leaves are at hand. */
    @Nullable
    Map<String, @Nullable Object> readLeaves(Reference entity, ExecutionContext execution) {
        List<String> keys = all.getKeys();
        Map<String, @Nullable Object> answer = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            Leaf leaf = leaves.get(i);
            Object value = leaf == null ? null : leaf.read(entity, execution);
            if (value instanceof Leaf.Missing) {
                return null;
            }
            answer.put(keys.get(i), value);
        }
        return answer;
    }
}
