package dev.plait.cli.internal.mock.data;

import dev.plait.contract.internal.ContractException;
import dev.plait.contract.internal.Json;
import dev.plait.contract.internal.schema.Schema;
import dev.plait.contract.internal.schema.SchemaType;
import dev.plait.contract.internal.schema.Values;
import graphql.language.Directive;
import graphql.language.EnumValueDefinition;
import graphql.language.FieldDefinition;
import graphql.schema.idl.ScalarInfo;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.StringNode;

/** The values of scalars and enums. A custom scalar is taken for what its name suggests. */
public record Leaves(Schema schema) {

    private static final Pattern WHOLE = Pattern.compile("(.* )?(int|integer|long|short|int64|int32)");
    private static final Pattern FRACTION = Pattern.compile("(.* )?(float|double|decimal|latitude|longitude)");
    private static final Pattern STRUCTURE = Pattern.compile("(.* )?(json|object|map|any)");
    private static final Pattern ALWAYS_TRUE = Pattern.compile("success|successful|ok");

    public boolean isLeaf(String type) {
        return schema.type(type)
                .filter(named -> named.isObject() || named.isAbstract())
                .isEmpty();
    }

    /** The value as this scalar or enum has it, if it is one of its values. */
    public Optional<JsonNode> fitted(String type, JsonNode value) {
        boolean custom =
                !ScalarInfo.isGraphqlSpecifiedScalar(type) && constants(type).isEmpty();
        if (custom) {
            return Optional.of(value);
        }
        if (value.isContainer() || (type.equals("Boolean") && !value.isBoolean())) {
            return Optional.empty();
        }
        try {
            return Optional.of(Values.typed(schema, type, value));
        } catch (ContractException unfit) {
            return Optional.empty();
        }
    }

    /** The values of an enum that clients may see, and none for a scalar. */
    List<String> constants(String type) {
        List<EnumValueDefinition> all =
                schema.type(type).map(SchemaType::enumValues).orElse(List.of());
        return accessible(all, EnumValueDefinition::getDirectives).stream()
                .map(EnumValueDefinition::getName)
                .toList();
    }

    /** Those that are not {@code @inaccessible}, unless that would leave none. */
    <T> List<T> accessible(List<T> all, Function<T, List<Directive>> directives) {
        List<T> shown = all.stream()
                .filter(each -> !schema.isInaccessible(directives.apply(each)))
                .toList();
        return shown.isEmpty() ? all : shown;
    }

    JsonNode madeUp(String owner, FieldDefinition field, long ownerSeed, long seed) {
        String type = SchemaType.nameOf(field.getType());
        String name = field.getName();
        String kind = Words.spaced(type);
        List<String> constants = constants(type);
        if (!constants.isEmpty()) {
            return StringNode.valueOf(Seeds.oneOf(constants, seed));
        }
        if (type.equals("Boolean")) {
            return BooleanNode.valueOf(ALWAYS_TRUE.matcher(name).matches() || Seeds.below(2, seed) == 0);
        }
        if (WHOLE.matcher(kind).matches()) {
            return IntNode.valueOf(Words.number(name, seed));
        }
        if (FRACTION.matcher(kind).matches()) {
            return DecimalNode.valueOf(Words.fraction(name, seed));
        }
        if (STRUCTURE.matcher(kind).matches()) {
            return Json.object().put("label", Words.title(seed));
        }
        // Of two texts in the scalar's form, the field's name knows better: updatedAt comes after createdAt.
        Optional<String> byName = Words.text(owner, name, ownerSeed, seed);
        String made = Words.text(owner, type, ownerSeed, seed)
                .map(byType ->
                        byName.filter(text -> form(text).equals(form(byType))).orElse(byType))
                .or(() -> byName)
                .orElseGet(() -> Words.title(seed));
        return StringNode.valueOf(kind.endsWith("local date time") ? made.replace("Z", "") : made);
    }

    /** A key field's value for the entity with this number. The number can be read from it, where the type has room. */
    JsonNode numbered(String owner, FieldDefinition field, long ownerSeed, int number) {
        JsonNode value = madeUp(owner, field, ownerSeed, Seeds.of(ownerSeed, field.getName()));
        if (value.isNumber()) {
            return IntNode.valueOf(number);
        }
        if (!value.isString() || !constants(SchemaType.nameOf(field.getType())).isEmpty()) {
            return value;
        }
        String text = value.stringValue();
        if (text.matches("\\p{XDigit}{8}-0000-4000-.*")) {
            return StringNode.valueOf(Words.uuid(ownerSeed, number));
        }
        if (text.matches("\\d+")) {
            return StringNode.valueOf(String.valueOf(number));
        }
        if (text.contains("@")) {
            return StringNode.valueOf(text.replace("@", number + "@"));
        }
        // A date, a colour or a currency would be spoilt by a number.
        return text.matches("[^a-z]*|#.*")
                ? value
                : StringNode.valueOf(text + (text.contains(" ") ? " " : "-") + number);
    }

    private static String form(String text) {
        return text.replaceAll("\\d", "0");
    }
}
