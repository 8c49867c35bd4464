package dev.plait.executor.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class EarlyHopTest {
    private final Conversation talk =
            new Conversation("{ product(id: 7) { name count } }", Conversation.PLAIN, "product");

    @Test
    void startsWithTheRootFetchAndIsNotRepeated() {
        assertThat(talk.calls
                        .answer("stock", "{'data':{'_entities':[{'count':1}]}}")
                        .at("/representations/0/id")
                        .stringValue())
                .isEqualTo("7");
        talk.answer("catalog", "{'data':{'product':{'name':'n','id':'7'}}}")
                .expect("{'product':{'name':'n','count':1}}");
    }

    @Test
    void isFetchedAgainIfTheRootReturnsAnotherKey() {
        talk.answer("stock", "{'data':{'_entities':[{'count':1}]}}")
                .answer("catalog", "{'data':{'product':{'name':'n','id':'8'}}}");

        assertThat(talk.calls
                        .answer("stock", "{'data':{'_entities':[{'count':2}]}}")
                        .at("/representations/0/id")
                        .stringValue())
                .isEqualTo("8");
        talk.expect("{'product':{'name':'n','count':2}}");
    }

    @Test
    void isDroppedWithItsErrorsIfTheRootIsNull() {
        talk.answer("stock", "{'errors':[{'message':'no'}]}")
                .answer("catalog", "{'data':{'product':null}}")
                .expect("{'product':null}");
    }

    @Test
    void isCancelledIfTheRootFails() {
        talk.answer("catalog", "broken").expect("{'product':null}", "product");

        assertThat(talk.calls.cancelled).containsExactly("stock");
    }

    @Test
    void needsADeclaredLookup() {
        assertThat(Conversation.of("{ product(id: 7) { count } }").calls.waitingFor())
                .containsExactly("catalog");
        assertThatThrownBy(() -> Federation.named("shop").engine("prodcut")).hasMessageContaining("prodcut");
    }
}
