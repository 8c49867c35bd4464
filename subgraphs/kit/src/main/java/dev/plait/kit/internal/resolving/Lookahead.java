package dev.plait.kit.internal.resolving;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.FieldResolver;
import graphql.GraphQLContext;
import graphql.language.Field;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingFieldSelectionSet;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.SelectedField;
import graphql.schema.idl.ScalarInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the query selects below one field. It is worked out once a request, however many parents the field has. */
final class Lookahead {

    /** Among the wanted names, says that a controller method takes the whole value. */
    private static final String WHOLE = "*";

    private final OutputType outputType;
    private final OutputTypes outputTypes;
    private final GraphQLContext request;
    private final DataFetchingFieldSelectionSet selectionSet;
    private final KnownSelections.Known known;
    private final Map<String, Selection> selections = new ConcurrentHashMap<>();

    /** graphql-java's syntax nodes are equal only to themselves, so these name a place in the operation. */
    private record Place(List<Field> fields, GraphQLType parent) {}

    private Lookahead(DataFetchingEnvironment field, OutputType outputType, OutputTypes outputTypes) {
        this.request = field.getGraphQlContext();
        this.outputType = outputType;
        this.outputTypes = outputTypes;
        this.selectionSet = field.getSelectionSet();
        this.known = outputTypes.selections().of(field);
    }

    static Lookahead of(DataFetchingEnvironment field, OutputType outputType, OutputTypes outputTypes) {
        Map<Place, Lookahead> places =
                field.getGraphQlContext().computeIfAbsent(Lookahead.class, unused -> new ConcurrentHashMap<>());
        Place place = new Place(field.getMergedField().getFields(), field.getParentType());
        Lookahead known = places.get(place);
        return known != null
                ? known
                : places.computeIfAbsent(place, unused -> new Lookahead(field, outputType, outputTypes));
    }

    /** The fields to ask of a loader whose values fill this field. */
    Fields wanted() {
        Fields fields = known.wanted;
        if (fields == null) {
            fields = wanted(outputType, selectionSet);
            known.wanted = fields;
        }
        return fields;
    }

    /** What is selected of an entity in this field. */
    Selection of(EntityType type) {
        Selection noted = selections.get(type.name());
        return noted != null ? noted : selections.computeIfAbsent(type.name(), unused -> note(type));
    }

    private Selection note(EntityType type) {
        Selection selection = known.byType.get(type.name());
        if (selection == null) {
            selection = select(type);
            if (selection.loads().isEmpty()
                    || selectionSet.getImmediateFields().stream().allMatch(Lookahead::hasPlainArguments)) {
                known.byType.put(type.name(), selection);
            }
        }
        selection.restrictLifetime(request, type);
        return selection;
    }

    /** A custom scalar may read the request to parse a literal, and a connector may change a list or a map that it is given. */
    private static boolean hasPlainArguments(SelectedField field) {
        return field.getFieldDefinitions().stream()
                .flatMap(definition -> definition.getArguments().stream())
                .filter(argument -> field.getArguments().containsKey(argument.getName()))
                .allMatch(argument ->
                        GraphQLTypeUtil.unwrapNonNull(argument.getType()) instanceof GraphQLScalarType scalar
                                && ScalarInfo.isGraphqlSpecifiedScalar(scalar));
    }

    private static Fields wanted(OutputType outputType, DataFetchingFieldSelectionSet selectionSet) {
        Set<String> names = new HashSet<>();
        collect(outputType, selectionSet.getImmediateFields(), names);
        return names.contains(WHOLE) ? Fields.all() : Fields.of(names);
    }

    private Selection select(EntityType type) {
        Set<String> names = new HashSet<>();
        Map<EntityType.Source, Fields> bySource = new HashMap<>();
        List<Selection.Load> loads = new ArrayList<>();
        boolean getters = true;
        for (SelectedField field : selectionSet.getImmediateFields()) {
            FieldResolver resolver = type.resolvers().get(field.getName());
            if (resolver == null || !field.getObjectTypeNames().contains(type.name())) {
                continue;
            }
            names.add(field.getName());
            getters &= type.isGetter(field.getName());
            if (resolver instanceof FieldResolver.FromValue value) {
                bySource.merge(value.source(), Fields.of(field.getName()), Fields::and);
            } else if (resolver instanceof FieldResolver.FromApplication method && method.parent() != null) {
                bySource.put(method.parent(), Fields.all());
            } else if (resolver instanceof FieldResolver.FromLoader loader
                    && !type.guards().containsKey(field.getName())) {
                Fields below = wanted(outputTypes.of(type.name(), field.getName()), field.getSelectionSet());
                loads.add(new Selection.Load(loader, field.getArguments(), below));
            }
        }
        boolean oneSource = bySource.size() == 1 && getters;
        return new Selection(
                names, bySource, loads, oneSource ? bySource.keySet().iterator().next() : null);
    }

    private static void collect(OutputType outputType, List<SelectedField> fields, Set<String> names) {
        if (outputType instanceof OutputType.ListOf many) {
            collect(many.element(), fields, names);
            return;
        }
        for (SelectedField field : fields) {
            String name = field.getName();
            if (outputType instanceof OutputType.ConnectionOf paged && (name.equals("nodes") || name.equals("node"))) {
                collect(paged.node(), field.getSelectionSet().getImmediateFields(), names);
            } else if (outputType instanceof OutputType.ConnectionOf && name.equals("edges")) {
                collect(outputType, field.getSelectionSet().getImmediateFields(), names);
            } else if (outputType instanceof OutputType.EntityOf one
                    && one.type().resolvers().get(name) instanceof FieldResolver.FromApplication method
                    && method.parent() != null) {
                names.add(WHOLE);
            } else if (isRead(outputType, name)) {
                names.add(name);
            }
        }
    }

    private static boolean isRead(OutputType outputType, String field) {
        if (outputType instanceof OutputType.EntityOf one) {
            return one.type().resolvers().get(field) instanceof FieldResolver.FromValue;
        }
        boolean madeByKit =
                outputType instanceof OutputType.ConnectionOf && (field.equals("pageInfo") || field.equals("cursor"));
        return !madeByKit && !field.startsWith("__");
    }
}
