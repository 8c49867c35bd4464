package dev.plait.composition.internal.model;

import dev.plait.composition.CompositionError.Location;
import graphql.language.BooleanValue;
import graphql.language.StringValue;
import graphql.language.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One use of a directive.
 *
 * @param federation which federation directive this is, if any
 * @param block 0 in a type's definition, and n in its nth extension
 */
public record Applied(
        String name,
        @Nullable Federation federation,
        Map<String, Value<?>> arguments,
        int block,
        List<Location> locations)
        implements Located {

    /** A directive that composition itself applies. */
    public static Applied of(String name) {
        return new Applied(name, null, Map.of(), 0, List.of());
    }

    /** A copy with the argument set, or this if the value is null. */
    public Applied with(String argument, @Nullable Value<?> value) {
        if (value == null) {
            return this;
        }
        Map<String, Value<?>> changed = new LinkedHashMap<>(arguments);
        changed.put(argument, value);
        return new Applied(name, federation, changed, block, locations);
    }

    public Applied withString(String argument, @Nullable String value) {
        return with(argument, value == null ? null : new StringValue(value));
    }

    /** A copy with the argument set to true, or this if the flag is off. */
    public Applied withFlag(String argument, boolean flag) {
        return with(argument, flag ? new BooleanValue(true) : null);
    }

    public Applied inDefinition() {
        return new Applied(name, federation, arguments, 0, locations);
    }

    public @Nullable String string(String argument) {
        return Values.text(arguments.get(argument));
    }

    public boolean isFalse(String argument) {
        return arguments.get(argument) instanceof BooleanValue flag && !flag.isValue();
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "(", ")").setEmptyValue("");
        arguments.forEach((argument, value) -> text.add(argument + ": " + Values.print(value)));
        return "@" + name + text;
    }
}
