package dev.plait.documents.internal;

import dev.plait.contract.Contract;
import dev.plait.documents.internal.domain.Document;
import dev.plait.documents.internal.domain.Visibility;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

class ContractTest extends SubgraphTest {

    @TestFactory
    Stream<DynamicNode> contract() {
        store(List.of(
                sample(1, "contract-beans", "contract-ada", Visibility.PRIVATE),
                sample(2, "contract-beans", "contract-bob", Visibility.PROJECT),
                sample(3, "contract-peas", "contract-bob", Visibility.EVERYONE)));
        USERS.setProjects("contract-ada", Set.of("contract-beans"));

        return Contract.of("http://" + instance.address() + "/graphql")
                .header("Authorization", "Bearer " + instance.as("contract-ada").token())
                .secondViewer("Authorization", "Bearer " + guest.token())
                .samples(Path.of("src/test/resources/contract-samples.yaml"))
                .tests();
    }

    private static Document sample(int n, String project, String author, Visibility visibility) {
        return new Document(
                "contract-" + n,
                project,
                author,
                "Sample " + n,
                "Contractual text " + n,
                visibility,
                List.of("contract-eve"),
                n,
                START,
                START.plusSeconds(n));
    }
}
