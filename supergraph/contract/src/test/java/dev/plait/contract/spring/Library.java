package dev.plait.contract.spring;

import java.util.List;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.federation.FederationSchemaFactory;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

/** A plain Spring for GraphQL subgraph, all but the look-up of books. */
@SpringBootConfiguration
@EnableAutoConfiguration
@Controller
class Library {

    record Author(String id, String name) {}

    record Book(String isbn, String title, Author author) {}

    private static final List<Author> AUTHORS =
            List.of(new Author("1", "Mary Shelley"), new Author("2", "Jane Austen"));
    private static final List<Book> BOOKS = List.of(
            new Book("101", "Frankenstein", AUTHORS.get(0)),
            new Book("102", "Emma", AUTHORS.get(1)),
            new Book("103", "Persuasion", AUTHORS.get(1)));

    static ConfigurableApplicationContext start(Class<?> bookController) {
        return new SpringApplicationBuilder(Library.class, bookController)
                .properties(
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "server.shutdown=immediate",
                        "spring.graphql.schema.locations=classpath:library/",
                        "spring.main.banner-mode=off",
                        "logging.level.root=off")
                .run();
    }

    /** As {@code WHERE isbn IN (...)} would: the rows that exist, in the table's order. */
    static List<Book> findAllByIsbn(List<String> isbns) {
        return BOOKS.stream().filter(book -> isbns.contains(book.isbn())).toList();
    }

    @Bean
    static FederationSchemaFactory schemaFactory() {
        return new FederationSchemaFactory();
    }

    @Bean
    static GraphQlSourceBuilderCustomizer federation(FederationSchemaFactory factory) {
        return builder -> builder.schemaFactory(factory::createGraphQLSchema);
    }

    @QueryMapping
    List<Book> books() {
        return BOOKS;
    }

    @EntityMapping
    Author author(@Argument String id) {
        return AUTHORS.stream()
                .filter(author -> author.id().equals(id))
                .findFirst()
                .orElse(null);
    }
}
