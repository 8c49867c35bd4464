package dev.plait.documents.internal.elasticsearch;

import co.elastic.clients.elasticsearch.ElasticsearchAsyncClient;
import co.elastic.clients.elasticsearch.core.BulkRequest;
import co.elastic.clients.elasticsearch.core.CountResponse;
import co.elastic.clients.elasticsearch.core.bulk.BulkResponseItem;
import dev.plait.documents.internal.domain.Document;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;

/** Writes documents in bulk, past the domain's checks and unseen by subscribers. Every method blocks. */
public final class DocumentImport implements AutoCloseable {

    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private final ElasticsearchAsyncClient client;
    private final String alias;

    private DocumentImport(ElasticsearchAsyncClient client, String alias) {
        this.client = client;
        this.alias = alias;
    }

    /** Opens the default alias, and creates its index if there is none. */
    public static DocumentImport into(URI url) {
        return into(url, DocumentIndex.DEFAULT_ALIAS);
    }

    public static DocumentImport into(URI url, String alias) {
        DocumentImport target = new DocumentImport(Clients.connect(url, null, TIMEOUT), alias);
        try {
            new DocumentIndex(target.client, alias).open().block();
            return target;
        } catch (RuntimeException e) {
            target.disconnect();
            throw e;
        }
    }

    public boolean isEmpty() {
        refresh();
        CountResponse response = client.count(count -> count.index(alias)).join();
        if (response.shards().failed().intValue() > 0) {
            throw new IllegalStateException("Elasticsearch could not count the documents: " + response.shards());
        }
        return response.count() == 0;
    }

    /** Stores the documents in one request, each in place of any that has its id. */
    public void add(List<Document> documents) {
        if (documents.isEmpty()) {
            return;
        }
        BulkRequest.Builder bulk = new BulkRequest.Builder().index(alias).requireAlias(true);
        documents.forEach(document ->
                bulk.operations(op -> op.index(index -> index.id(document.id()).document(document))));
        for (BulkResponseItem item : client.bulk(bulk.build()).join().items()) {
            if (item.error() != null) {
                throw new IllegalStateException("Elasticsearch refused document '%s': %s"
                        .formatted(item.id(), item.error().reason()));
            }
        }
    }

    /** Makes what was added visible to searches. */
    @Override
    public void close() {
        try {
            refresh();
        } finally {
            disconnect();
        }
    }

    private void refresh() {
        client.indices().refresh(refresh -> refresh.index(alias)).join();
    }

    private void disconnect() {
        try {
            client.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
