package dev.plait.kit.sample;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

/** Ways in which an application may refuse a request with 429. {@code sample.refuser} chooses one. */
@Configuration(proxyBeanMethods = false)
class WebExtensions {

    private static final String REFUSER = "sample.refuser";

    @Bean
    @ConditionalOnProperty(name = REFUSER, havingValue = "filter")
    WebFilter refusingFilter() {
        return (exchange, chain) -> refuse();
    }

    @Bean
    @ConditionalOnProperty(name = REFUSER, havingValue = "decorator")
    HttpHandlerDecoratorFactory refusingDecorator() {
        return handler -> (request, response) -> {
            response.setStatusCode(HttpStatus.TOO_MANY_REQUESTS);
            return response.setComplete();
        };
    }

    @Bean
    @ConditionalOnProperty(name = REFUSER, havingValue = "interceptor")
    WebGraphQlInterceptor refusingInterceptor() {
        return (request, chain) -> refuse();
    }

    @Bean
    @ConditionalOnProperty(name = REFUSER, havingValue = "address")
    WebGraphQlInterceptor refusingOfOneAddress() {
        return (request, chain) ->
                String.valueOf(request.getRemoteAddress()).contains("203.0.113.9") ? refuse() : chain.next(request);
    }

    private static <T> Mono<T> refuse() {
        return Mono.error(new ResponseStatusException(HttpStatus.TOO_MANY_REQUESTS));
    }
}
