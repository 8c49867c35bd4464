package dev.plait.executor.internal;

import static org.assertj.core.api.Assertions.assertThat;

import graphql.language.OperationDefinition;
import org.junit.jupiter.api.Test;

class MutationTest {
    @Test
    void aFieldIsCompleteBeforeTheNextStarts() {
        Conversation talk = Conversation.of("mutation { add { stars } restock again: restock }");

        assertThat(talk.calls.waitingFor()).containsExactly("catalog");
        talk.answer("catalog", "{'data':{'add':{'id':'1'}}}");
        assertThat(talk.calls.waitingFor()).containsExactly("reviews");
        assertThat(talk.calls.open.get(0).request().kind()).isEqualTo(OperationDefinition.Operation.QUERY);
        talk.answer("reviews", "{'data':{'_entities':[{'stars':0}]}}");
        assertThat(talk.calls.waitingFor()).containsExactly("stock");
        assertThat(talk.calls.open.get(0).request().kind()).isEqualTo(OperationDefinition.Operation.MUTATION);
        talk.answer("stock", "{'data':{'restock':1}}")
                .answer("stock", "{'data':{'again':2}}")
                .expect("{'add':{'stars':0},'restock':1,'again':2}");
    }

    @Test
    void aSharedOrRepeatedFieldRunsOnce() {
        Conversation.of("mutation { touch ... on Mutation { touch } }")
                .answer("catalog", "{'data':{'touch':1}}")
                .expect("{'touch':1}");
    }

    @Test
    void aFailedNullableFieldDoesNotStopTheNext() {
        Conversation.of("mutation { restock reset }")
                .answer("stock", "{'data':{'restock':null},'errors':[{'message':'no','path':['restock']}]}")
                .answer("catalog", "{'data':{'reset':0}}")
                .expect("{'restock':null,'reset':0}", "restock");
    }

    @Test
    void nothingRunsAfterDataHasBecomeNull() {
        Conversation talk = Conversation.of("mutation { reset restock touch }")
                .answer("catalog", "{'data':null,'errors':[{'message':'no','path':['reset']}]}");

        assertThat(talk.calls.waitingFor()).isEmpty();
        talk.expect("null", "reset");
    }
}
