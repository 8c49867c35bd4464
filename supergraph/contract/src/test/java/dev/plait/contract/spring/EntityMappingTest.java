package dev.plait.contract.spring;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plait.contract.Contract;
import dev.plait.contract.spring.Library.Book;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.stereotype.Controller;

/** The JUnit API on the two Spring controllers of docs/contracts.md. */
class EntityMappingTest {

    @Controller
    static class InStoreOrder {

        @EntityMapping
        List<Book> book(@Argument List<String> isbnList) {
            return Library.findAllByIsbn(isbnList);
        }
    }

    @Controller
    static class ByKey {

        @EntityMapping
        List<Book> book(@Argument List<String> isbnList) {
            Map<String, Book> found = Library.findAllByIsbn(isbnList).stream().collect(toMap(Book::isbn, identity()));
            return isbnList.stream().map(found::get).toList();
        }
    }

    @TestFactory
    Stream<DynamicNode> aSoundSubgraphPasses() {
        return contractOf(ByKey.class);
    }

    @Test
    void booksInTheOrderOfTheStoreFail() {
        DynamicTest order = contractOf(InStoreOrder.class)
                .filter(subject -> subject.getDisplayName().equals("Book @key(isbn)"))
                .flatMap(subject -> ((DynamicContainer) subject).getChildren())
                .filter(test -> test.getDisplayName().equals("answers in the order asked"))
                .map(DynamicTest.class::cast)
                .findFirst()
                .orElseThrow();

        assertThatThrownBy(order.getExecutable()::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("Book @key(isbn): answers in the order asked", "_entities[0] has the key");
    }

    private static Stream<DynamicNode> contractOf(Class<?> bookController) {
        try (ConfigurableApplicationContext library = Library.start(bookController)) {
            String port = library.getEnvironment().getProperty("local.server.port");
            return Contract.of("http://127.0.0.1:" + port + "/graphql").tests();
        }
    }
}
