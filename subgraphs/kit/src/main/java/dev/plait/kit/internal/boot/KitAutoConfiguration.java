package dev.plait.kit.internal.boot;

import dev.plait.kit.Evictions;
import dev.plait.kit.internal.auth.JwtSettings;
import dev.plait.kit.internal.auth.ViewerArgumentResolver;
import dev.plait.kit.internal.cache.RedisSettings;
import dev.plait.kit.internal.cache.RedisTier;
import dev.plait.kit.internal.cache.TierEvictions;
import dev.plait.kit.internal.errors.BatchErrors;
import dev.plait.kit.internal.errors.SetupException;
import dev.plait.kit.internal.limits.Limits;
import dev.plait.kit.internal.loading.BlockingPool;
import dev.plait.kit.internal.loading.BlockingSettings;
import dev.plait.kit.internal.loading.Loading;
import dev.plait.kit.internal.loading.LoadingSettings;
import dev.plait.kit.internal.loading.SecondTier;
import dev.plait.kit.internal.resolving.WiringOptions;
import dev.plait.kit.internal.web.RequestChecks;
import graphql.GraphQL;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.graphql.autoconfigure.ConditionalOnGraphQlSchema;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlProperties;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** The kit's beans, for an application that has a GraphQL schema and uses the kit. */
@AutoConfiguration(after = GraphQlAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnGraphQlSchema
@Conditional(OnKitInUse.class)
@EnableConfigurationProperties({
    JwtSettings.class,
    Limits.class,
    LoadingSettings.class,
    BlockingSettings.class,
    RedisSettings.class
})
@Import({
    InterceptorConfiguration.class,
    WebFluxConfiguration.class,
    DirectRouteConfiguration.class,
    MvcConfiguration.class
})
public final class KitAutoConfiguration {

    KitAutoConfiguration() {
        GraphQlJavaVersion.check(GraphQL.class.getClassLoader());
    }

    @Bean
    SecondTier plaitSecondTier(RedisSettings settings, Environment environment) {
        if (settings.url().isEmpty()) {
            return SecondTier.NONE;
        }
        if (!ClassUtils.isPresent("dev.plait.common.internal.redis.RedisLink", RedisSettings.class.getClassLoader())) {
            throw new SetupException(
                    "plait.redis.url needs the dependency dev.plait:plait-redis, which plait-kit-minimal leaves out");
        }
        String subgraph = environment.getProperty("spring.application.name");
        if (subgraph == null) {
            throw new SetupException(
                    "plait.redis.url needs spring.application.name, which keeps subgraphs' entries apart");
        }
        return new RedisTier(settings, subgraph);
    }

    @Bean
    @ConditionalOnMissingBean
    Evictions plaitEvictions(SecondTier tier) {
        return new TierEvictions(tier);
    }

    @Bean
    BlockingPool plaitBlockingPool(BlockingSettings settings) {
        return new BlockingPool(settings);
    }

    @Bean
    Loading plaitLoading(
            LoadingSettings settings,
            SecondTier tier,
            BlockingPool pool,
            ObjectProvider<ObservationRegistry> observations,
            ObjectProvider<MeterRegistry> meters) {
        return new Loading(
                settings,
                tier,
                pool,
                observations.getIfAvailable(() -> ObservationRegistry.NOOP),
                meters.getIfAvailable(() -> Metrics.globalRegistry));
    }

    @Bean
    Access plaitAccess(JwtSettings jwt, Environment environment, ListableBeanFactory beans) {
        return Access.of(jwt, environment, beans);
    }

    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    BatchErrors plaitBatchErrors(ObjectProvider<DataFetcherExceptionResolver> resolvers) {
        return new BatchErrors(
                SingletonSupplier.of(() -> resolvers.orderedStream().toList())::obtain);
    }

    @Bean
    SchemaCustomizers plaitSchemaCustomizers(
            ListableBeanFactory beans, Access access, Limits limits, Environment environment) {
        String subgraph =
                environment.getProperty("plait.subgraph.name", environment.getProperty("spring.application.name", ""));
        return new SchemaCustomizers(
                beans,
                new WiringOptions(access.viewerRequired(), Access.has(beans, TestSlice.class), subgraph),
                limits,
                environment.getProperty(KitProperties.DIRECT, Boolean.class, false));
    }

    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    GraphQlSourceBuilderCustomizer plaitSchema(SchemaCustomizers customizers) {
        return customizers.first();
    }

    @Bean
    @Order(Ordered.LOWEST_PRECEDENCE)
    GraphQlSourceBuilderCustomizer plaitExecution(SchemaCustomizers customizers, Loading loading, BatchErrors errors) {
        return customizers.last(loading, errors);
    }

    @Bean
    ViewerArgumentResolver plaitViewerArgumentResolver() {
        return new ViewerArgumentResolver();
    }

    @Bean
    RequestChecks plaitRequestChecks(ObjectProvider<GraphQlProperties> graphQl, Access access, Limits limits) {
        return new RequestChecks(
                graphQl.getIfAvailable(GraphQlProperties::new).getHttp().getPath(), access.tokens(), limits);
    }
}
