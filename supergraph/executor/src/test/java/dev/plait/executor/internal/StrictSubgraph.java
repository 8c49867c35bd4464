package dev.plait.executor.internal;

import com.apollographql.federation.graphqljava._Entity;
import dev.plait.planner.internal.schema.Supergraph;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.TypeResolutionEnvironment;
import graphql.language.AstPrinter;
import graphql.language.Field;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.language.StringValue;
import graphql.parser.Parser;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLDirectiveContainer;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.TypeResolver;
import graphql.schema.idl.FieldWiringEnvironment;
import graphql.schema.idl.InterfaceWiringEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.UnionWiringEnvironment;
import graphql.schema.idl.WiringFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** A federation-jvm subgraph over a {@link Universe} that complains of whatever a real one could not serve. */
final class StrictSubgraph implements WiringFactory {
    /** An object with what this subgraph was told about it. */
    private record Held(
            Universe.Thing thing, String localType, Map<?, ?> representation, List<SelectionSet> provided) {}

    private final Universe universe;
    private final Supergraph supergraph;
    private final List<String> complaints;
    private final GraphQL server;

    StrictSubgraph(String sdl, Universe universe, Supergraph supergraph, List<String> complaints) {
        this.universe = universe;
        this.supergraph = supergraph;
        this.complaints = complaints;
        this.server = GraphQL.newGraphQL(com.apollographql.federation.graphqljava.Federation.transform(
                                sdl,
                                RuntimeWiring.newRuntimeWiring()
                                        .wiringFactory(this)
                                        .build())
                        .fetchEntities(environment ->
                                environment.<List<Map<String, Object>>>getArgument(_Entity.argumentName).stream()
                                        .map(representation -> find(environment.getGraphQLSchema(), representation))
                                        .toList())
                        .resolveEntityType(StrictSubgraph::typeOf)
                        .build())
                .build();
    }

    byte[] answer(byte[] body) {
        record Body(String query, Map<String, Object> variables) {}
        Body request = JsonMapper.shared().readValue(body, Body.class);
        Held root = new Held(new Universe.Thing("Query", 0), "Query", Map.of(), List.of());
        ExecutionResult result = server.execute(ExecutionInput.newExecutionInput(request.query)
                .variables(request.variables)
                .root(root));
        if (!result.isDataPresent()) {
            complaints.add(result.getErrors() + " in " + request.query);
        }
        return Calls.JSON.writeValueAsBytes(result.toSpecification());
    }

    private Held find(GraphQLSchema schema, Map<String, Object> representation) {
        String name = (String) representation.get("__typename");
        GraphQLDirectiveContainer local = schema.getTypeAs(name);
        List<SelectionSet> keys = local.getAppliedDirectives("key").stream()
                .filter(key -> key.getArgument("resolvable").<Boolean>getValue())
                .map(StrictSubgraph::fieldSet)
                .toList();
        for (String type : supergraph.type(name).possibleTypes()) {
            for (int number = 0; number < Universe.OBJECTS_PER_TYPE; number++) {
                Universe.Thing thing = new Universe.Thing(type, number);
                if (keys.stream().anyMatch(key -> describes(representation, thing, key))) {
                    return new Held(thing, local instanceof GraphQLObjectType ? name : type, representation, List.of());
                }
            }
        }
        complaints.add("no key in " + representation);
        return null;
    }

    private Object fetch(DataFetchingEnvironment environment) {
        Held held = environment.getSource();
        GraphQLFieldDefinition field = environment.getFieldDefinition();
        List<Field> provided = held.provided.stream()
                .flatMap(offer -> fieldsOf(offer, held.thing))
                .filter(offer -> offer.getName().equals(field.getName()))
                .toList();
        if (field.hasAppliedDirective("external") && provided.isEmpty()) {
            complaints.add("asked for the external field " + field.getName());
        }
        if (field.hasAppliedDirective("requires")
                && !describes(held.representation, held.thing, fieldSet(field.getAppliedDirective("requires")))) {
            complaints.add(field.getName() + " lacks its requirements in " + held.representation);
        }
        List<SelectionSet> below = Stream.concat(
                        provided.stream().map(Field::getSelectionSet),
                        field.getAppliedDirectives("provides").stream().map(StrictSubgraph::fieldSet))
                .toList();
        return hold(universe.value(held.thing, field.getName(), environment.getArguments()), below);
    }

    private static Object hold(Object value, List<SelectionSet> provided) {
        if (value instanceof List<?> list) {
            return list.stream().map(item -> hold(item, provided)).toList();
        }
        return value instanceof Universe.Thing thing ? new Held(thing, thing.type(), Map.of(), provided) : value;
    }

    private boolean describes(Object sent, Object truth, SelectionSet fields) {
        if (truth instanceof List<?> list) {
            return sent instanceof List<?> items
                    && items.size() == list.size()
                    && IntStream.range(0, list.size()).allMatch(i -> describes(items.get(i), list.get(i), fields));
        }
        if (!(truth instanceof Universe.Thing thing)) {
            return Objects.equals(sent, truth);
        }
        return sent instanceof Map<?, ?> members
                && fieldsOf(fields, thing).allMatch(field -> {
                    Map<String, Object> arguments = new HashMap<>();
                    field.getArguments()
                            .forEach(argument ->
                                    arguments.put(argument.getName(), AstPrinter.printAst(argument.getValue())));
                    return members.containsKey(field.getName())
                            && describes(
                                    members.get(field.getName()),
                                    universe.value(thing, field.getName(), arguments),
                                    field.getSelectionSet());
                });
    }

    private Stream<Field> fieldsOf(SelectionSet selections, Universe.Thing thing) {
        Stream<Field> inFragments = selections.getSelectionsOfType(InlineFragment.class).stream()
                .filter(fragment -> supergraph
                        .type(fragment.getTypeCondition().getName())
                        .possibleTypes()
                        .contains(thing.type()))
                .flatMap(fragment -> fieldsOf(fragment.getSelectionSet(), thing));
        return Stream.concat(selections.getSelectionsOfType(Field.class).stream(), inFragments);
    }

    private static SelectionSet fieldSet(GraphQLAppliedDirective directive) {
        StringValue fields =
                (StringValue) directive.getArgument("fields").getArgumentValue().getValue();
        return Parser.parse("{" + fields.getValue() + "}")
                .getDefinitionsOfType(OperationDefinition.class)
                .get(0)
                .getSelectionSet();
    }

    private static GraphQLObjectType typeOf(TypeResolutionEnvironment environment) {
        return environment.getSchema().getObjectType(environment.<Held>getObject().localType);
    }

    @Override
    public DataFetcher<?> getDefaultDataFetcher(FieldWiringEnvironment environment) {
        return this::fetch;
    }

    @Override
    public boolean providesTypeResolver(InterfaceWiringEnvironment environment) {
        return true;
    }

    @Override
    public boolean providesTypeResolver(UnionWiringEnvironment environment) {
        return true;
    }

    @Override
    public TypeResolver getTypeResolver(InterfaceWiringEnvironment environment) {
        return StrictSubgraph::typeOf;
    }

    @Override
    public TypeResolver getTypeResolver(UnionWiringEnvironment environment) {
        return StrictSubgraph::typeOf;
    }
}
