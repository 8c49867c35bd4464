package dev.plait.composition.internal.sdl;

import dev.plait.composition.internal.model.Applied;
import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.DirectiveDef;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.Schema;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The GraphQL specification's rules for uses of directives. */
public final class DirectiveRules {
    private DirectiveRules() {}

    /** Checks every use. For a directive without a definition, {@code advice} turns its name into what to do. */
    public static void check(Schema schema, UnaryOperator<String> advice, Errors errors) {
        schema.walk(element -> {
            Set<String> seen = new HashSet<>();
            for (Applied use : element.directives()) {
                DirectiveDef definition = schema.directiveDef(use.name());
                if (definition == null) {
                    errors.add(
                            Code.INVALID_GRAPHQL,
                            use,
                            "Unknown directive @%s. %s",
                            use.name(),
                            advice.apply(use.name()));
                    continue;
                }
                if (!definition.targets().contains(element.directiveLocation())) {
                    errors.add(
                            Code.INVALID_GRAPHQL,
                            use,
                            "%s cannot be used on %s. Use it only on %s.",
                            definition,
                            element,
                            String.join(", ", definition.targets()));
                }
                if (!seen.add(use.name()) && !definition.isRepeatable()) {
                    errors.add(
                            Code.INVALID_GRAPHQL,
                            use,
                            "%s is used twice on %s, but is not repeatable. Remove one.",
                            definition,
                            element);
                }
                for (String fault : Literals.faults(schema, use.arguments(), definition.arguments())) {
                    errors.add(Code.INVALID_GRAPHQL, use, "%s %s. Correct its use on %s.", definition, fault, element);
                }
            }
        });
    }
}
