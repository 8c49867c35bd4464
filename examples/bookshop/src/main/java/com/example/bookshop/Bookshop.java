package com.example.bookshop;

import dev.plait.kit.Entity;
import dev.plait.kit.Key;
import dev.plait.kit.Loader;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;

/** A subgraph on the kit: one entity, and one batch function. */
@SpringBootApplication
public class Bookshop {

    public record Book(String id, String title, int year) {}

    private static final Flux<Book> SHELF = Flux.just(
            new Book("emma", "Emma", 1815), new Book("dracula", "Dracula", 1897), new Book("kim", "Kim", 1901));

    public static void main(String[] arguments) {
        SpringApplication.run(Bookshop.class, arguments);
    }

    @Bean
    Entity<String> book() {
        Loader<String, Book> books = Loader.of(
                "books", "shelf", batch -> SHELF.filter(book -> batch.keys().contains(book.id()))
                        .collectMap(Book::id));
        return Entity.of("Book", Key.of("id")).from(Book.class, Book::id, books).lookup("book");
    }

    @Controller
    static class Bestsellers {

        /** Keys are enough: the kit loads what the query selects. */
        @QueryMapping
        List<String> bestsellers() {
            return List.of("kim", "emma");
        }
    }
}
