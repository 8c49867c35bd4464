package dev.plait.kit.internal.resolving;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.Origin;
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

    private final Shape shape;
    private final Shapes shapes;
    private final List<SelectedField> selected;
    private final Map<String, Selection> selections = new ConcurrentHashMap<>();
    private @Nullable Fields wanted;

    /** graphql-java's syntax nodes are equal only to themselves, so these name a place in the operation. */
    private record Place(List<Field> fields, GraphQLType parent) {}

    private Lookahead(Shape shape, Shapes shapes, DataFetchingFieldSelectionSet selectionSet) {
        this.shape = shape;
        this.shapes = shapes;
        this.selected = selectionSet.getImmediateFields();
    }

    static Lookahead of(DataFetchingEnvironment field, Shape shape, Shapes shapes) {
        Map<Place, Lookahead> places =
                field.getGraphQlContext().computeIfAbsent(Lookahead.class, unused -> new ConcurrentHashMap<>());
        Place place = new Place(field.getMergedField().getFields(), field.getParentType());
        Lookahead known = places.get(place);
        return known != null
                ? known
                : places.computeIfAbsent(place, unused -> new Lookahead(shape, shapes, field.getSelectionSet()));
    }

    /** The fields to ask of a loader whose values fill this field. */
    Fields wanted() {
        Fields fields = wanted;
        if (fields == null) {
            Set<String> names = new HashSet<>();
            collect(shape, selected, names);
            fields = Fields.of(names);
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
        for (SelectedField field : selected) {
            Origin origin = type.origins().get(field.getName());
            if (origin == null || !field.getObjectTypeNames().contains(type.name())) {
                continue;
            }
            names.add(field.getName());
            if (origin instanceof Origin.FromValue value) {
                bySource.merge(value.source(), Fields.of(field.getName()), Fields::and);
            } else if (origin instanceof Origin.FromLoader loader
                    && !type.guards().containsKey(field.getName())) {
                Lookahead below =
                        new Lookahead(shapes.of(type.name(), field.getName()), shapes, field.getSelectionSet());
                loads.add(new Selection.Load(loader, field.getArguments(), below.wanted()));
            }
        }
        return new Selection(names, bySource, loads);
    }

    private static void collect(Shape shape, List<SelectedField> fields, Set<String> names) {
        if (shape instanceof Shape.Many many) {
            collect(many.element(), fields, names);
            return;
        }
        for (SelectedField field : fields) {
            String name = field.getName();
            if (shape instanceof Shape.Paged paged && (name.equals("nodes") || name.equals("node"))) {
                collect(paged.node(), field.getSelectionSet().getImmediateFields(), names);
            } else if (shape instanceof Shape.Paged && name.equals("edges")) {
                collect(shape, field.getSelectionSet().getImmediateFields(), names);
            } else if (isRead(shape, name)) {
                names.add(name);
            }
        }
    }

    private static boolean isRead(Shape shape, String field) {
        if (shape instanceof Shape.One one) {
            return one.type().origins().get(field) instanceof Origin.FromValue;
        }
        boolean madeByKit = shape instanceof Shape.Paged && (field.equals("pageInfo") || field.equals("cursor"));
        return !madeByKit && !field.startsWith("__");
    }
}
