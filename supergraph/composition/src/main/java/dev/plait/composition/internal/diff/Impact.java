package dev.plait.composition.internal.diff;

import static java.util.Objects.requireNonNull;

import dev.plait.composition.Change;
import graphql.language.Field;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.language.Type;
import graphql.language.TypeName;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.TypeUtil;
import graphql.validation.Validator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds why an operation would break. Validation shows most of it. It cannot show that a selected field has another
 * type, or that a value which the client passes in a variable is no longer taken.
 */
public final class Impact {
    private final GraphQLSchema before;
    private final GraphQLSchema after;
    private final List<Change> breaking;

    public Impact(GraphQLSchema before, GraphQLSchema after, List<Change> changes) {
        this.before = before;
        this.after = after;
        this.breaking = changes.stream()
                .filter(change -> change.severity() == Change.Severity.BREAKING)
                .toList();
    }

    /** The reasons, or none. A fault that the operation already has, such as a client-side directive, is not one. */
    public List<String> on(ClientOperation operation) {
        Set<String> reasons = faults(after, operation);
        reasons.removeAll(faults(before, operation));

        Set<String> fields = new HashSet<>();
        selected(rootOf(operation.definition()), operation.definition().getSelectionSet(), fields);
        operation
                .fragments()
                .forEach(fragment ->
                        selected(typeNamed(fragment.getTypeCondition()), fragment.getSelectionSet(), fields));
        Set<String> inputTypes = new HashSet<>();
        operation
                .definition()
                .getVariableDefinitions()
                .forEach(variable -> reachable(typeNamed(variable.getType()), inputTypes));
        for (Change change : breaking) {
            if (fields.contains(change.coordinate())) {
                reasons.add(change.toString());
            } else if (inputTypes.contains(change.coordinate().replaceFirst("\\..*", ""))) {
                reasons.add("In its variables: " + change);
            }
        }
        return List.copyOf(reasons);
    }

    private static Set<String> faults(GraphQLSchema schema, ClientOperation operation) {
        return new Validator()
                .validateDocument(schema, operation.document(), Locale.ENGLISH).stream()
                        .map(error -> error.getMessage().replaceFirst("^Validation error \\(.*?\\) ?:? ", ""))
                        .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Collects the selected fields that both schemas have. */
    private void selected(@Nullable GraphQLType parent, SelectionSet selections, Set<String> coordinates) {
        for (InlineFragment fragment : selections.getSelectionsOfType(InlineFragment.class)) {
            TypeName condition = fragment.getTypeCondition();
            selected(condition == null ? parent : typeNamed(condition), fragment.getSelectionSet(), coordinates);
        }
        if (!(parent instanceof GraphQLFieldsContainer old
                && after.getType(old.getName()) instanceof GraphQLFieldsContainer next)) {
            return;
        }
        for (Field field : selections.getSelectionsOfType(Field.class)) {
            GraphQLFieldDefinition definition = old.getFieldDefinition(field.getName());
            if (definition != null && next.getFieldDefinition(field.getName()) != null) {
                coordinates.add(old.getName() + "." + field.getName());
                if (field.getSelectionSet() != null) {
                    selected(GraphQLTypeUtil.unwrapAll(definition.getType()), field.getSelectionSet(), coordinates);
                }
            }
        }
    }

    private static void reachable(@Nullable GraphQLType type, Set<String> names) {
        if (type instanceof GraphQLNamedType named
                && names.add(named.getName())
                && type instanceof GraphQLInputObjectType input) {
            input.getFields().forEach(field -> reachable(GraphQLTypeUtil.unwrapAll(field.getType()), names));
        }
    }

    private @Nullable GraphQLType typeNamed(Type<?> type) {
        return before.getType(requireNonNull(TypeUtil.unwrapAll(type).getName()));
    }

    private @Nullable GraphQLType rootOf(OperationDefinition operation) {
        return switch (operation.getOperation()) {
            case QUERY -> before.getQueryType();
            case MUTATION -> before.getMutationType();
            case SUBSCRIPTION -> before.getSubscriptionType();
        };
    }
}
