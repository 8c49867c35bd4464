package dev.plait.kit.internal.boot;

import dev.plait.kit.Entity;
import dev.plait.kit.internal.errors.BatchErrors;
import dev.plait.kit.internal.errors.ErrorResolver;
import dev.plait.kit.internal.errors.SetupException;
import dev.plait.kit.internal.federation.EntityMappings;
import dev.plait.kit.internal.federation.SubgraphSchema;
import dev.plait.kit.internal.limits.CheckedDocuments;
import dev.plait.kit.internal.limits.Limits;
import dev.plait.kit.internal.limits.ResultSize;
import dev.plait.kit.internal.loading.Declarations;
import dev.plait.kit.internal.loading.Loading;
import dev.plait.kit.internal.resolving.DirectStrategy;
import dev.plait.kit.internal.resolving.LoadingInstrumentation;
import dev.plait.kit.internal.resolving.Wiring;
import dev.plait.kit.internal.resolving.WiringOptions;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.core.ResolvableType;
import org.springframework.graphql.data.federation.FederationSchemaFactory;
import org.springframework.graphql.execution.GraphQlSource;

/** Puts the kit into Spring's schema in two steps, between which the application's own customizers run. */
final class SchemaCustomizers implements SmartInitializingSingleton {

    private final ListableBeanFactory beans;
    private final WiringOptions options;
    private final Limits limits;
    private final boolean direct;
    private volatile @Nullable Wiring wiring;

    SchemaCustomizers(ListableBeanFactory beans, WiringOptions options, Limits limits, boolean direct) {
        this.direct = direct;
        this.beans = beans;
        this.options = options;
        this.limits = limits;
    }

    /** First, so that the application can replace the schema factory, and its visitors wrap the kit's fetchers. */
    GraphQlSourceBuilderCustomizer first() {
        return source -> {
            List<Entity<?>> entities = beans.<Entity<?>>getBeanProvider(ResolvableType.forClass(Entity.class)).stream()
                    .toList();
            AtomicReference<TypeDefinitionRegistry> definitions = new AtomicReference<>();
            source.schemaFactory(SubgraphSchema::of)
                    .configureTypeDefinitions(registry -> {
                        definitions.set(registry);
                        if (Access.has(beans, FederationSchemaFactory.class)) {
                            EntityMappings.exempt(
                                    registry,
                                    entities.stream()
                                            .map(entity ->
                                                    Declarations.of(entity).type())
                                            .collect(Collectors.toSet()));
                        }
                    })
                    .typeVisitorsToTransformSchema(List.of(once((schema, code) -> {
                        Wiring made = new Wiring(
                                schema,
                                SubgraphSchema.links(Objects.requireNonNull(definitions.get())),
                                entities,
                                options);
                        if (made.joinsApplication()) {
                            EntityMappings.refuseLeftovers(beans, made::isOnKit);
                        }
                        made.wire(code);
                        wiring = made;
                    })));
        };
    }

    /** Last, so that the kit's resolvers come after the application's, and its document cache is known. */
    GraphQlSourceBuilderCustomizer last(Loading loading, BatchErrors batchErrors) {
        ErrorResolver errors = new ErrorResolver(() -> !wiring().joinsApplication());
        ResultSize size = new ResultSize(limits);
        return source -> source.instrumentation(
                        List.of(size, new LoadingInstrumentation(loading, this::wiring, batchErrors, direct)))
                .exceptionResolvers(List.of(errors))
                .subscriptionExceptionResolvers(List.of(errors))
                .configureGraphQl(graphQl -> {
                    graphQl.preparsedDocumentProvider(
                            new CheckedDocuments(limits, graphQl.build().getPreparsedDocumentProvider()));
                    if (direct) {
                        DirectStrategy.install(graphQl, size);
                    }
                });
    }

    /** Entities that were silently left out would leave their guards out too. */
    @Override
    public void afterSingletonsInstantiated() {
        if (Access.has(beans, Entity.class)
                && beans.getBeanProvider(GraphQlSource.class).stream().count() > 0
                && wiring == null) {
            throw new SetupException("The application builds its own GraphQlSource, which leaves its Entity beans out: "
                    + "apply the GraphQlSourceBuilderCustomizer beans to its builder, in their order");
        }
    }

    private Wiring wiring() {
        return Objects.requireNonNull(wiring);
    }

    /** A visitor is the one hook that sees the schema of whichever factory made it. */
    private static GraphQLTypeVisitorStub once(BiConsumer<GraphQLSchema, GraphQLCodeRegistry.Builder> action) {
        AtomicBoolean done = new AtomicBoolean();
        return new GraphQLTypeVisitorStub() {
            @Override
            public TraversalControl visitGraphQLObjectType(
                    GraphQLObjectType type, TraverserContext<GraphQLSchemaElement> context) {
                if (!done.getAndSet(true)) {
                    action.accept(
                            context.getVarFromParents(GraphQLSchema.class),
                            context.getVarFromParents(GraphQLCodeRegistry.Builder.class));
                }
                return TraversalControl.CONTINUE;
            }
        };
    }
}
