package dev.plait.kit.internal.resolving;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.plait.kit.Fields;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.Node;
import graphql.language.VariableReference;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what {@link Lookahead} has worked out for as long as the document is cached, since a gateway sends the same few over
 * and over. A selection that depends on a variable is not kept.
 */
final class KnownSelections {

    /** What is known below one field. It holds no syntax node, which would keep the document alive. */
    static final class Known {
        final Map<String, Selection> byType = new ConcurrentHashMap<>();
        volatile @Nullable Fields wanted;
    }

    /** By the field's parent type. Empty for a field with a variable below it. */
    private final Cache<Field, Optional<Map<GraphQLType, Known>>> byField =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    Known of(DataFetchingEnvironment field) {
        if (field.getMergedField().getFields().size() > 1) {
            return new Known();
        }
        return byField.get(
                        field.getField(),
                        node -> usesVariables(node, field.getFragmentsByName())
                                ? Optional.empty()
                                : Optional.of(new ConcurrentHashMap<>()))
                .map(byParent -> byParent.computeIfAbsent(field.getParentType(), unused -> new Known()))
                .orElseGet(Known::new);
    }

    private static boolean usesVariables(Field field, Map<String, FragmentDefinition> fragments) {
        Set<String> seen = new HashSet<>();
        Deque<Node<?>> nodes = new ArrayDeque<>();
        if (field.getSelectionSet() != null) {
            nodes.add(field.getSelectionSet());
        }
        for (Node<?> node = nodes.poll(); node != null; node = nodes.poll()) {
            if (node instanceof VariableReference) {
                return true;
            }
            if (node instanceof FragmentSpread spread && seen.add(spread.getName())) {
                Optional.ofNullable(fragments.get(spread.getName())).ifPresent(nodes::add);
            }
            node.getChildren().forEach(nodes::add);
        }
        return false;
    }
}
