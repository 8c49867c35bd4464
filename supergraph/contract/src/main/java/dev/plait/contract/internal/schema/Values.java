package dev.plait.contract.internal.schema;

import static java.util.stream.Collectors.joining;

import dev.plait.contract.internal.ContractException;
import dev.plait.contract.internal.Json;
import graphql.language.AstPrinter;
import graphql.language.EnumValueDefinition;
import graphql.language.StringValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Gives the user's values the types that the schema asks for. */
public final class Values {

    private static final Pattern NAME = Pattern.compile("[_A-Za-z][_0-9A-Za-z]*");

    private Values() {}

    /** A value as a gateway would send it: {@code id: 1} in a samples file is the ID {@code "1"}. */
    public static JsonNode typed(Schema schema, String type, JsonNode value) {
        if (value.isArray()) {
            return Json.array(
                    value.valueStream().map(item -> typed(schema, type, item)).toList());
        }
        if (value.isObject()) {
            ObjectNode object = Json.object();
            value.forEachEntry((name, field) -> object.set(name, typed(schema, fieldType(schema, type, name), field)));
            return object;
        }
        return value.isNull() ? value : scalar(schema, type, value);
    }

    private static JsonNode scalar(Schema schema, String type, JsonNode value) {
        String text = Json.text(value);
        List<EnumValueDefinition> constants =
                schema.type(type).map(SchemaType::enumValues).orElse(List.of());
        if (!constants.isEmpty()
                && constants.stream().noneMatch(constant -> constant.getName().equals(text))) {
            throw new ContractException(value + " is not a value of the enum " + type);
        }
        try {
            return switch (type) {
                case "ID", "String" -> StringNode.valueOf(text);
                case "Int" -> IntNode.valueOf(new BigDecimal(text).intValueExact());
                case "Float" -> DecimalNode.valueOf(new BigDecimal(text));
                default -> value;
            };
        } catch (NumberFormatException | ArithmeticException e) {
            throw new ContractException(value + " is not a value of the type " + type, e);
        }
    }

    /** A value as a GraphQL literal. */
    public static String literal(Schema schema, String type, JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(item -> literal(schema, type, item)).collect(joining(", ", "[", "]"));
        }
        if (value.isObject()) {
            return value.propertyStream()
                    .map(field -> name(field.getKey()) + ": "
                            + literal(schema, fieldType(schema, type, field.getKey()), field.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        JsonNode scalar = typed(schema, type, value);
        if (!scalar.isString()) {
            return scalar.toString();
        }
        return schema.type(type).filter(SchemaType::isEnum).isPresent()
                ? scalar.stringValue()
                : AstPrinter.printAst(new StringValue(scalar.stringValue()));
    }

    /** The named type of a field or input field, and the empty string for one that the schema lacks. */
    public static String fieldType(Schema schema, String type, String name) {
        Optional<SchemaType> parent = schema.type(type);
        return parent.flatMap(output -> output.field(name))
                .map(field -> SchemaType.nameOf(field.getType()))
                .or(() -> parent.stream()
                        .flatMap(input -> input.inputFields().stream())
                        .filter(field -> field.getName().equals(name))
                        .map(field -> SchemaType.nameOf(field.getType()))
                        .findFirst())
                .orElse("");
    }

    private static String name(String text) {
        if (!NAME.matcher(text).matches()) {
            throw new ContractException(StringNode.valueOf(text) + " is not a field name");
        }
        return text;
    }
}
