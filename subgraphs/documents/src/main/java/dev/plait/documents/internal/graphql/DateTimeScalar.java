package dev.plait.documents.internal.graphql;

import graphql.GraphQLContext;
import graphql.schema.Coercing;
import graphql.schema.GraphQLScalarType;
import graphql.schema.idl.RuntimeWiring;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.stereotype.Component;

/** {@code DateTime}, which the schema only gives out. Its width is fixed, so that the texts sort as the moments do. */
@Component
class DateTimeScalar implements RuntimeWiringConfigurer, Coercing<Instant, String> {

    private static final DateTimeFormatter MILLISECONDS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    @Override
    public void configure(RuntimeWiring.Builder wiring) {
        wiring.scalar(
                GraphQLScalarType.newScalar().name("DateTime").coercing(this).build());
    }

    @Override
    public String serialize(Object value, GraphQLContext context, Locale locale) {
        return MILLISECONDS.format((Instant) value);
    }
}
