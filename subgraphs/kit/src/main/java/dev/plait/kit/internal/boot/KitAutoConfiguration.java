package dev.plait.kit.internal.boot;

import dev.plait.kit.Entity;
import dev.plait.kit.Evictions;
import dev.plait.kit.internal.auth.JwtSettings;
import dev.plait.kit.internal.auth.Tokens;
import dev.plait.kit.internal.auth.ViewerArgumentResolver;
import dev.plait.kit.internal.auth.ViewerInterceptor;
import dev.plait.kit.internal.cache.RedisSettings;
import dev.plait.kit.internal.cache.RedisTier;
import dev.plait.kit.internal.cache.TierEvictions;
import dev.plait.kit.internal.errors.ErrorResolver;
import dev.plait.kit.internal.errors.SetupException;
import dev.plait.kit.internal.limits.CheckedDocuments;
import dev.plait.kit.internal.limits.Limits;
import dev.plait.kit.internal.limits.ResultSize;
import dev.plait.kit.internal.loading.Loading;
import dev.plait.kit.internal.loading.LoadingSettings;
import dev.plait.kit.internal.loading.SecondTier;
import dev.plait.kit.internal.resolving.LoadingInstrumentation;
import dev.plait.kit.internal.resolving.Wiring;
import dev.plait.kit.internal.web.RequestFilter;
import dev.plait.kit.internal.web.TraceInterceptor;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.observation.ObservationRegistry;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.graphql.autoconfigure.ConditionalOnGraphQlSchema;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlProperties;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.reactive.config.WebFluxConfigurer;

/** The kit's beans, for an application that has a GraphQL schema. */
@AutoConfiguration(after = GraphQlAutoConfiguration.class)
@ConditionalOnGraphQlSchema
@EnableConfigurationProperties({JwtSettings.class, Limits.class, LoadingSettings.class, RedisSettings.class})
public final class KitAutoConfiguration {

    @Bean
    SecondTier plaitSecondTier(RedisSettings settings, Environment environment) {
        if (settings.url().isEmpty()) {
            return SecondTier.NONE;
        }
        String subgraph = environment.getProperty("spring.application.name");
        if (subgraph == null) {
            throw new SetupException(
                    "plait.redis.url needs spring.application.name, which keeps subgraphs' entries apart");
        }
        return new RedisTier(settings, subgraph);
    }

    @Bean
    Evictions plaitEvictions(SecondTier tier) {
        return new TierEvictions(tier);
    }

    @Bean
    Loading plaitLoading(
            LoadingSettings settings,
            SecondTier tier,
            ObjectProvider<ObservationRegistry> observations,
            ObjectProvider<MeterRegistry> meters) {
        return new Loading(
                settings,
                tier,
                observations.getIfAvailable(() -> ObservationRegistry.NOOP),
                meters.getIfAvailable(() -> Metrics.globalRegistry));
    }

    @Bean
    GraphQlSourceBuilderCustomizer plaitSchema(
            ObjectProvider<Entity<?>> entities, Loading loading, JwtSettings jwt, Limits limits) {
        return source -> {
            AtomicReference<Wiring> wiring = new AtomicReference<>();
            source.schemaFactory((definitions, runtime) -> {
                        Wiring made = new Wiring(
                                definitions, runtime, entities.stream().toList(), jwt.required());
                        wiring.set(made);
                        return made.schema();
                    })
                    .instrumentation(List.of(
                            new ResultSize(limits),
                            new LoadingInstrumentation(loading, () -> Objects.requireNonNull(wiring.get()))))
                    // Added here rather than as beans, they come after the application's own resolvers.
                    .exceptionResolvers(List.of(new ErrorResolver()))
                    .subscriptionExceptionResolvers(List.of(new ErrorResolver()))
                    .configureGraphQl(graphQl -> graphQl.preparsedDocumentProvider(new CheckedDocuments(limits)));
        };
    }

    @Bean
    Tokens plaitTokens(JwtSettings settings) {
        return new Tokens(settings);
    }

    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    ViewerInterceptor plaitViewerInterceptor(Tokens tokens) {
        return new ViewerInterceptor(tokens);
    }

    @Bean
    ViewerArgumentResolver plaitViewerArgumentResolver() {
        return new ViewerArgumentResolver();
    }

    @Bean
    @ConditionalOnBooleanProperty("plait.trace.enabled")
    TraceInterceptor plaitTraceInterceptor() {
        return new TraceInterceptor();
    }

    @Bean
    RequestFilter plaitRequestFilter(GraphQlProperties graphQl, Tokens tokens, Limits limits) {
        return new RequestFilter(graphQl.getHttp().getPath(), tokens, limits);
    }

    @Bean
    WebFluxConfigurer plaitBodySize(Limits limits) {
        return new WebFluxConfigurer() {
            @Override
            public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
                codecs.defaultCodecs().maxInMemorySize(limits.bodyBytes());
            }
        };
    }
}
