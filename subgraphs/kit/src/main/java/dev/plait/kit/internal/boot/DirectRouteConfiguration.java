package dev.plait.kit.internal.boot;

import dev.plait.kit.internal.web.DirectRoute;
import dev.plait.kit.internal.web.RequestChecks;
import dev.plait.kit.internal.web.UnreadSpans;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.tracing.Tracer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.graphql.autoconfigure.GraphQlProperties;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.server.WebGraphQlHandler;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.adapter.ForwardedHeaderTransformer;
import reactor.netty.http.server.HttpServerRoutes;
import tools.jackson.databind.json.JsonMapper;

/** Adds the {@link DirectRoute} to Netty, unless WebFlux has something to do for every request. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBooleanProperty(KitProperties.DIRECT)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(NettyReactiveWebServerFactory.class)
final class DirectRouteConfiguration {

    private static final Logger log = LoggerFactory.getLogger(DirectRouteConfiguration.class);

    /** As a bean of its own, the route would be served on the management port too. */
    @Bean
    WebServerFactoryCustomizer<NettyReactiveWebServerFactory> plaitDirectRoute(ApplicationContext beans) {
        return server -> server.addRouteProviders(routes -> add(routes, beans));
    }

    private static HttpServerRoutes add(HttpServerRoutes routes, ApplicationContext beans) {
        String reason = reasonForWebFlux(beans);
        if (reason != null) {
            log.info("All requests go through WebFlux despite {}, since {}", KitProperties.DIRECT, reason);
            return routes;
        }
        DirectRoute route = new DirectRoute(
                beans.getBean(GraphQlProperties.class).getHttp().getPath(),
                beans.getBean(RequestChecks.class),
                beans.getBean(WebGraphQlHandler.class),
                beans.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared),
                beans.getBeanProvider(MeterRegistry.class).getIfAvailable(() -> Metrics.globalRegistry),
                beans.getBeanProvider(WebExceptionHandler.class).orderedStream().toList());
        return routes.route(route::takes, route::answer);
    }

    private static @Nullable String reasonForWebFlux(ApplicationContext beans) {
        if (beans.getBeanProvider(WebFilter.class).stream().count() > 1
                || Access.has(beans, HttpHandlerDecoratorFactory.class)) {
            return "the application has a WebFilter or an HttpHandlerDecoratorFactory";
        }
        if (Access.has(beans, ForwardedHeaderTransformer.class)) {
            return "Spring reads the forwarded headers";
        }
        if (beans.getEnvironment().containsProperty("spring.webflux.base-path")) {
            return "spring.webflux.base-path is set";
        }
        return exportsTraces(beans) ? "traces are exported" : null;
    }

    private static boolean exportsTraces(ApplicationContext beans) {
        return Access.has(beans, "io.opentelemetry.sdk.trace.export.SpanExporter");
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Tracer.class)
    static final class Tracing {
        @Bean
        @Order(Ordered.HIGHEST_PRECEDENCE)
        @Nullable
        UnreadSpans plaitUnreadSpans(ApplicationContext beans) {
            return exportsTraces(beans) ? null : new UnreadSpans();
        }
    }
}
