package dev.plait.bench.internal;

import static java.util.Objects.requireNonNull;

import dev.plait.kit.internal.auth.JwtSettings;
import dev.plait.kit.internal.auth.Tokens;
import dev.plait.kit.internal.auth.ViewerArgumentResolver;
import dev.plait.kit.internal.auth.ViewerInterceptor;
import dev.plait.kit.internal.boot.KitAutoConfiguration;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.execution.preparsed.PreparsedDocumentProvider;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLUnionType;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.data.federation.FederationSchemaFactory;

/** Spring for GraphQL's own federation support. To be fair it remembers parsed queries and verified tokens, as the kit does. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration(exclude = KitAutoConfiguration.class)
@EnableConfigurationProperties(JwtSettings.class)
@Import({Tokens.class, ViewerInterceptor.class, ViewerArgumentResolver.class})
class PlainSpring {

    /** Each baseline's schema has one entity type. */
    @Bean
    FederationSchemaFactory schemas() {
        FederationSchemaFactory schemas = new FederationSchemaFactory();
        schemas.setTypeResolver(entity -> {
            GraphQLUnionType entities = requireNonNull(entity.getSchema().getTypeAs("_Entity"));
            return (GraphQLObjectType) entities.getTypes().get(0);
        });
        return schemas;
    }

    @Bean
    GraphQlSourceBuilderCustomizer federation(FederationSchemaFactory schemas) {
        Map<String, PreparsedDocumentEntry> parsed = new ConcurrentHashMap<>();
        PreparsedDocumentProvider documents = (input, parse) -> CompletableFuture.completedFuture(
                parsed.computeIfAbsent(input.getQuery(), unused -> parse.apply(input)));
        return source -> source.schemaFactory(schemas::createGraphQLSchema)
                .configureGraphQl(graphQl -> graphQl.preparsedDocumentProvider(documents));
    }
}
