package dev.plait.users;

import dev.plait.contract.Contract;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

class ContractTest {

    @TestFactory
    Stream<DynamicNode> usersKeepsTheEntityContract() {
        return Contract.of(Instance.withRedis().url())
                .header("Authorization", "Bearer " + Instance.token("ada", "people:admin"))
                .secondViewer("Authorization", "Bearer " + Instance.token("guest"))
                .tests();
    }
}
