package dev.plait.planner.internal.schema;

import graphql.GraphQLException;
import graphql.language.Definition;
import graphql.language.Directive;
import graphql.language.DirectiveDefinition;
import graphql.language.DirectivesContainer;
import graphql.language.Document;
import graphql.language.EnumTypeDefinition;
import graphql.language.FieldDefinition;
import graphql.language.ImplementingTypeDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.NonNullType;
import graphql.language.NullValue;
import graphql.language.ObjectTypeDefinition;
import graphql.language.ScalarTypeDefinition;
import graphql.language.SchemaDefinition;
import graphql.language.Type;
import graphql.language.TypeDefinition;
import graphql.language.TypeName;
import graphql.language.UnionTypeDefinition;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.ScalarInfo;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Derives the clients' schema: no inaccessible element, and none of the machinery of linked features. */
final class ApiSchema {
    /** graphql-java defines these itself. */
    private static final Set<String> BUILT_IN =
            Set.of("deprecated", "specifiedBy", "oneOf", "skip", "include", "defer");

    private final Features features;
    private final Supergraph supergraph;
    private final InterfaceArguments interfaceArguments;
    private final DefaultValues defaults;
    private final InputCycles cycles;

    private ApiSchema(Features features, Supergraph supergraph) {
        this.features = features;
        this.supergraph = supergraph;
        this.interfaceArguments = new InterfaceArguments(supergraph);
        this.defaults = new DefaultValues(supergraph);
        this.cycles = new InputCycles(supergraph);
    }

    static GraphQLSchema build(Document document, Features features, Supergraph supergraph) {
        return new ApiSchema(features, supergraph).build(document, UnaryOperator.identity());
    }

    /**
     * graphql-java's validation takes quadratic time in the length of a chain of types, so this builds a schema with the
     * same faults and without the chains.
     */
    static void check(Document document, Features features, Supergraph supergraph) {
        ApiSchema api = new ApiSchema(features, supergraph);
        api.build(
                document,
                definition -> definition instanceof ObjectTypeDefinition type ? api.unchained(type) : definition);
    }

    private GraphQLSchema build(Document document, UnaryOperator<Definition<?>> change) {
        Document.Builder visible = Document.newDocument();
        for (Definition<?> definition : document.getDefinitions()) {
            if (isVisible(definition)) {
                visible.definition(change.apply(strip(definition)));
            }
        }
        try {
            TypeDefinitionRegistry registry = new SchemaParser().buildRegistry(visible.build());
            SchemaGenerator.Options options =
                    SchemaGenerator.Options.defaultOptions().useCommentsAsDescriptions(false);
            return new SchemaGenerator().makeExecutableSchema(options, registry, wiring());
        } catch (GraphQLException e) {
            throw new InvalidSupergraphException("The supergraph is not a valid schema: " + e.getMessage(), e);
        }
    }

    /** Any visible output type is as valid as another, in a field that no interface has. */
    private ObjectTypeDefinition unchained(ObjectTypeDefinition type) {
        Set<String> inherited = new HashSet<>();
        for (Type<?> parent : type.getImplements()) {
            if (supergraph.type(TypeRef.of(parent).name()).definition() instanceof InterfaceTypeDefinition definition) {
                definition.getFieldDefinitions().forEach(field -> inherited.add(field.getName()));
            }
        }
        List<FieldDefinition> fields = type.getFieldDefinitions().stream()
                .map(field -> !inherited.contains(field.getName()) && isVisibleComposite(field.getType())
                        ? field.transform(builder -> builder.type(new TypeName("String")))
                        : field)
                .toList();
        return type.transform(builder -> builder.fieldDefinitions(fields));
    }

    private boolean isVisibleComposite(Type<?> type) {
        String name = TypeRef.of(type).name();
        return !ScalarInfo.isGraphqlSpecifiedScalar(name)
                && supergraph.type(name).isComposite()
                && isVisible(supergraph.type(name).definition());
    }

    /** The schema validates and describes but never resolves, so the wiring only has to exist. */
    private RuntimeWiring wiring() {
        RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring();
        for (SchemaType type : supergraph.types()) {
            if (type.isAbstract()) {
                wiring.type(type.name(), builder -> builder.typeResolver(environment -> null));
            } else if (type.kind() == SchemaType.Kind.SCALAR && !ScalarInfo.isGraphqlSpecifiedScalar(type.name())) {
                wiring.scalar(AnyValue.scalar(type.name()));
            }
        }
        return wiring.build();
    }

    private boolean isVisible(Definition<?> definition) {
        if (definition instanceof TypeDefinition<?> type) {
            return !features.ownsType(type.getName()) && !features.isInaccessible(type);
        }
        if (definition instanceof DirectiveDefinition directive) {
            return !features.ownsDirective(directive.getName()) && !BUILT_IN.contains(directive.getName());
        }
        return definition instanceof SchemaDefinition schema
                && !schema.getOperationTypeDefinitions().isEmpty();
    }

    private Definition<?> strip(Definition<?> definition) {
        if (definition instanceof ObjectTypeDefinition type) {
            return type.transform(builder -> builder.directives(directives(type))
                    .implementz(type.getImplements().stream()
                            .filter(this::isVisibleType)
                            .toList())
                    .fieldDefinitions(fields(type)));
        }
        if (definition instanceof InterfaceTypeDefinition type) {
            return type.transform(builder -> builder.directives(directives(type))
                    .implementz(type.getImplements().stream()
                            .filter(this::isVisibleType)
                            .toList())
                    .definitions(fields(type)));
        }
        if (definition instanceof UnionTypeDefinition type) {
            return type.transform(builder -> builder.directives(directives(type))
                    .memberTypes(type.getMemberTypes().stream()
                            .filter(this::isVisibleType)
                            .toList()));
        }
        if (definition instanceof EnumTypeDefinition type) {
            return type.transform(builder -> builder.directives(directives(type))
                    .enumValueDefinitions(visible(type.getEnumValueDefinitions())
                            .map(value -> value.transform(stripped -> stripped.directives(directives(value))))
                            .toList()));
        }
        if (definition instanceof InputObjectTypeDefinition type) {
            return type.transform(builder -> builder.directives(directives(type))
                    .inputValueDefinitions(
                            inputs(type.getInputValueDefinitions(), field -> cycles.relaxed(type, field))));
        }
        if (definition instanceof ScalarTypeDefinition type) {
            return type.transform(builder -> builder.directives(directives(type)));
        }
        if (definition instanceof DirectiveDefinition directive) {
            return directive.transform(builder -> builder.inputValueDefinitions(
                    inputs(directive.getInputValueDefinitions(), UnaryOperator.identity())));
        }
        SchemaDefinition schema = (SchemaDefinition) definition;
        return schema.transform(builder -> builder.directives(List.of())
                .operationTypeDefinitions(schema.getOperationTypeDefinitions().stream()
                        .filter(root -> isVisibleType(root.getTypeName()))
                        .toList()));
    }

    private List<FieldDefinition> fields(ImplementingTypeDefinition<?> type) {
        return visible(type.getFieldDefinitions())
                .map(field -> field.transform(
                        builder -> builder.directives(directives(field)).inputValueDefinitions(arguments(type, field))))
                .map(field -> NarrowedUnions.relaxed(supergraph, supergraph.type(type.getName()), field))
                .toList();
    }

    private List<InputValueDefinition> arguments(ImplementingTypeDefinition<?> type, FieldDefinition field) {
        boolean unrelated =
                type instanceof ObjectTypeDefinition && type.getImplements().isEmpty();
        return inputs(
                field.getInputValueDefinitions(),
                argument -> unrelated ? argument : interfaceArguments.relaxed(field, argument));
    }

    private List<InputValueDefinition> inputs(
            List<InputValueDefinition> inputs, UnaryOperator<InputValueDefinition> relax) {
        return visible(inputs)
                .map(relax)
                .map(defaults::relaxed)
                .map(input -> input.transform(builder -> builder.directives(directives(input))))
                .toList();
    }

    private <T extends DirectivesContainer<?>> Stream<T> visible(List<T> elements) {
        return elements.stream().filter(element -> !features.isInaccessible(element));
    }

    private boolean isVisibleType(Type<?> type) {
        return !features.isInaccessible(supergraph.type(TypeRef.of(type).name()).definition());
    }

    private static List<Directive> directives(DirectivesContainer<?> element) {
        return element.getDirectives().stream()
                .filter(directive -> isPublic(directive, element))
                .map(ApiSchema::withoutNulls)
                .toList();
    }

    /** A subgraph may define a directive of the same name for itself, so each counts only where GraphQL allows it. */
    private static boolean isPublic(Directive directive, DirectivesContainer<?> element) {
        return switch (directive.getName()) {
            case "deprecated" ->
                element instanceof InputValueDefinition input
                        ? isOptional(input)
                        : !(element instanceof TypeDefinition);
            case "specifiedBy" -> element instanceof ScalarTypeDefinition;
            case "oneOf" ->
                element instanceof InputObjectTypeDefinition type
                        && type.getInputValueDefinitions().stream()
                                .noneMatch(field ->
                                        field.getType() instanceof NonNullType || field.getDefaultValue() != null);
            default -> false;
        };
    }

    private static boolean isOptional(InputValueDefinition input) {
        return input.getDefaultValue() != null || !(input.getType() instanceof NonNullType);
    }

    /** Older editions of GraphQL allow {@code @deprecated(reason: null)}. */
    private static Directive withoutNulls(Directive directive) {
        return directive.transform(builder -> builder.arguments(directive.getArguments().stream()
                .filter(argument -> !(argument.getValue() instanceof NullValue))
                .toList()));
    }
}
