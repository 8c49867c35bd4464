package dev.plait.composition.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import graphql.language.ArrayValue;
import graphql.language.AstPrinter;
import graphql.language.BooleanValue;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.NullValue;
import graphql.language.ObjectValue;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.util.EscapeUtil;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads, compares and prints GraphQL literals. */
public final class Values {
    private Values() {}

    /** The text of a string, or of a bare name written in its place. */
    public static @Nullable String text(@Nullable Value<?> value) {
        if (value instanceof StringValue string) {
            return string.getValue();
        }
        return value instanceof EnumValue name ? name.getName() : null;
    }

    /** The items of a list, where a single value counts as a list of one and null as an empty one. */
    public static List<Value<?>> items(@Nullable Value<?> value) {
        List<Value<?>> items = new ArrayList<>();
        if (value instanceof ArrayValue list) {
            list.getValues().forEach(items::add);
        } else if (value != null && !(value instanceof NullValue)) {
            items.add(value);
        }
        return items;
    }

    public static List<String> texts(@Nullable Value<?> value) {
        return items(value).stream().map(Values::text).filter(Objects::nonNull).toList();
    }

    public static Map<String, Value<?>> fields(ObjectValue object) {
        Map<String, Value<?>> fields = new LinkedHashMap<>();
        object.getObjectFields().forEach(field -> fields.put(field.getName(), field.getValue()));
        return fields;
    }

    public static Value<?> list(Collection<? extends Value<?>> items) {
        ArrayValue.Builder list = ArrayValue.newArrayValue();
        items.forEach(list::value);
        return list.build();
    }

    public static Value<?> strings(Collection<String> texts) {
        return list(texts.stream().map(StringValue::new).toList());
    }

    /** Whether two literals differ in nothing but the order of fields and the spelling of numbers. */
    public static boolean same(@Nullable Value<?> one, @Nullable Value<?> other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return meaning(one).equals(meaning(other));
    }

    /** An object that equals that of another literal exactly if the two are the {@link #same}. */
    public static Object meaning(Value<?> value) {
        if (value instanceof ArrayValue) {
            return items(value).stream().map(Values::meaning).toList();
        }
        if (value instanceof ObjectValue object) {
            return meaning(fields(object));
        }
        if (value instanceof IntValue || value instanceof FloatValue) {
            return new BigDecimal(print(value)).stripTrailingZeros();
        }
        return value instanceof EnumValue name ? quote(name.getName()) : print(value);
    }

    public static Map<String, Object> meaning(Map<String, Value<?>> fields) {
        Map<String, Object> meanings = new HashMap<>();
        fields.forEach((name, value) -> meanings.put(name, meaning(value)));
        return meanings;
    }

    public static String print(Value<?> value) {
        if (value instanceof StringValue string) {
            return quote(requireNonNull(string.getValue()));
        }
        if (value instanceof EnumValue name) {
            return name.getName();
        }
        if (value instanceof BooleanValue flag) {
            return String.valueOf(flag.isValue());
        }
        if (value instanceof ArrayValue) {
            return items(value).stream().map(Values::print).collect(joining(", ", "[", "]"));
        }
        if (value instanceof ObjectValue object) {
            return object.getObjectFields().stream()
                    .map(field -> field.getName() + ": " + print(field.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        return AstPrinter.printAst(value);
    }

    public static String describeDefault(@Nullable Value<?> value) {
        return value == null ? "no default" : "the default " + print(value);
    }

    static String quote(String text) {
        return '"' + EscapeUtil.escapeJsonString(text) + '"';
    }
}
