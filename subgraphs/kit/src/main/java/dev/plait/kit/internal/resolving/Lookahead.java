package dev.plait.kit.internal.resolving;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.cachecontrol.ResponseLifetime;
import dev.plait.kit.internal.declaration.Lifetime;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.FieldResolver;
import graphql.GraphQLContext;
import graphql.language.Field;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingFieldSelectionSet;
import graphql.schema.GraphQLType;
import graphql.schema.SelectedField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the query selects below one field. It is worked out once a request, however many parents the field has. */
final class Lookahead {

    /** Among the wanted names, says that a controller method takes the whole value. */
    private static final String WHOLE = "*";

    private final OutputType outputType;
    private final OutputTypes outputTypes;
    private final GraphQLContext request;
    private final List<SelectedField> selected;
    private final Map<String, Selection> selections = new ConcurrentHashMap<>();
    private @Nullable Fields wanted;

    /** graphql-java's syntax nodes are equal only to themselves, so these name a place in the operation. */
    private record Place(List<Field> fields, GraphQLType parent) {}

    private Lookahead(
            OutputType outputType,
            OutputTypes outputTypes,
            GraphQLContext request,
            DataFetchingFieldSelectionSet selectionSet) {
        this.request = request;
        this.outputType = outputType;
        this.outputTypes = outputTypes;
        this.selected = selectionSet.getImmediateFields();
    }

    static Lookahead of(DataFetchingEnvironment field, OutputType outputType, OutputTypes outputTypes) {
        Map<Place, Lookahead> places =
                field.getGraphQlContext().computeIfAbsent(Lookahead.class, unused -> new ConcurrentHashMap<>());
        Place place = new Place(field.getMergedField().getFields(), field.getParentType());
        Lookahead known = places.get(place);
        return known != null
                ? known
                : places.computeIfAbsent(
                        place,
                        unused -> new Lookahead(
                                outputType, outputTypes, field.getGraphQlContext(), field.getSelectionSet()));
    }

    /** The fields to ask of a loader whose values fill this field. */
    Fields wanted() {
        Fields fields = wanted;
        if (fields == null) {
            Set<String> names = new HashSet<>();
            collect(outputType, selected, names);
            fields = names.contains(WHOLE) ? Fields.all() : Fields.of(names);
            wanted = fields;
        }
        return fields;
    }

    /** What is selected of an entity in this field. */
    Selection of(EntityType type) {
        Selection known = selections.get(type.name());
        return known != null ? known : selections.computeIfAbsent(type.name(), unused -> select(type));
    }

    private Selection select(EntityType type) {
        Set<String> names = new HashSet<>();
        Map<EntityType.Source, Fields> bySource = new HashMap<>();
        List<Selection.Load> loads = new ArrayList<>();
        boolean getters = true;
        for (SelectedField field : selected) {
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
                Lookahead below = new Lookahead(
                        outputTypes.of(type.name(), field.getName()), outputTypes, request, field.getSelectionSet());
                loads.add(new Selection.Load(loader, field.getArguments(), below.wanted()));
            }
        }
        if (request.hasKey(ResponseLifetime.class)) {
            restrictLifetime(type, names);
        }
        boolean oneSource = bySource.size() == 1 && getters;
        return new Selection(
                names, bySource, loads, oneSource ? bySource.keySet().iterator().next() : null);
    }

    private void restrictLifetime(EntityType type, Set<String> names) {
        boolean keyAlone = !type.accessChecked()
                && names.stream().allMatch(name -> type.resolvers().get(name) instanceof FieldResolver.FromKey);
        // A key alone is part of its parent's field, and lives as long.
        if (type.lifetime() != null || !keyAlone) {
            ResponseLifetime.restrict(request, type.lifetime());
        }
        if (type.accessChecked()) {
            ResponseLifetime.makePrivate(request);
        }
        for (String name : names) {
            Lifetime own = type.fieldLifetimes().get(name);
            if (own != null) {
                ResponseLifetime.restrict(request, own);
            } else if (type.resolvers().get(name) instanceof FieldResolver.FromApplication) {
                ResponseLifetime.makePrivate(request);
            }
        }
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
