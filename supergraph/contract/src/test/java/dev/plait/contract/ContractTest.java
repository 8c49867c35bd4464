package dev.plait.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.plait.composition.Composer;
import dev.plait.composition.Subgraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** How options and verdicts pass through the JUnit API. */
class ContractTest {

    @Test
    void whatIsNotCheckedFailsAndWhatDoesNotApplyIsSkipped() {
        try (Shop shop = new Shop() {
            @Override
            String sdl() {
                return super.sdl() + "type Voucher @key(fields: \"code\") { code: ID! }";
            }
        }) {
            String supergraph = Composer.compose(List.of(new Subgraph("shop", shop.url(), shop.sdl())))
                    .orElseThrow();
            Map<String, Throwable> thrown = run(Contract.ofSupergraph(Checked.file(supergraph))
                    .header("Viewer", "staff")
                    .secondViewer("Viewer", "customer")
                    .samples(Checked.file("exclude: [Seller]")));

            assertThat(thrown).containsEntry("shop: Product @key(id) keeps two viewers apart", null);
            assertThat(thrown.get("shop: Seller @key(country code) finds its samples"))
                    .isInstanceOf(TestAbortedException.class);
            assertThat(thrown.get("shop: Voucher @key(code) finds its samples"))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageStartingWith("Not checked");
        }
    }

    private static Map<String, Throwable> run(Contract contract) {
        Map<String, Throwable> thrown = new HashMap<>();
        contract.tests()
                .forEach(subject -> ((DynamicContainer) subject)
                        .getChildren()
                        .forEach(test -> thrown.put(
                                subject.getDisplayName() + " " + test.getDisplayName(),
                                catchThrowable(((DynamicTest) test).getExecutable()::execute))));
        return thrown;
    }
}
