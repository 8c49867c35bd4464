package dev.plait.documents.internal.elasticsearch;

import co.elastic.clients.elasticsearch._types.ElasticsearchException;
import co.elastic.clients.elasticsearch._types.ErrorCause;
import co.elastic.clients.elasticsearch.core.search.ResponseBody;
import co.elastic.clients.transport.TransportException;
import dev.plait.kit.SubgraphException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Optional;
import org.apache.http.ConnectionClosedException;
import org.elasticsearch.client.ResponseException;

/** Tells Elasticsearch's failures apart, including those that come inside a 200. */
final class Failures {

    private static final int NO_STATUS = 0;

    private Failures() {}

    /** What the client is told; the cause goes to the log. */
    static SubgraphException unavailable(Throwable cause) {
        return SubgraphException.unavailable("The document store is unavailable", cause);
    }

    static SubgraphException unavailable(ErrorCause cause) {
        return unavailable(new IllegalStateException(cause.type() + ": " + cause.reason()));
    }

    /** Hits from only some shards, or from a search cut short, would pass for a complete list. */
    static Optional<SubgraphException> incomplete(ResponseBody<?> search) {
        boolean complete = !search.timedOut()
                && search.shards().failed().intValue() == 0
                && search.shards().successful().intValue()
                        == search.shards().total().intValue();
        return complete
                ? Optional.empty()
                : Optional.of(unavailable(new IllegalStateException(
                        "Partial results: timed_out=%s, %s".formatted(search.timedOut(), search.shards()))));
    }

    /** Whether a read may well succeed a moment later: the cluster was busy, or a pooled connection was dead. */
    static boolean isPassing(Throwable error) {
        return status(error) == 429 || error instanceof ConnectionClosedException || error instanceof SocketException;
    }

    static boolean isConflict(Throwable error) {
        return status(error) == 409;
    }

    /** Whether a failed write is certain not to have been made. */
    static boolean isRefusal(Throwable error) {
        return status(error) / 100 == 4 || error instanceof ConnectException || error instanceof UnknownHostException;
    }

    private static int status(Throwable error) {
        if (error instanceof ResponseException e) {
            return e.getResponse().getStatusLine().getStatusCode();
        }
        if (error instanceof TransportException e) {
            return e.statusCode();
        }
        return error instanceof ElasticsearchException e ? e.status() : NO_STATUS;
    }
}
