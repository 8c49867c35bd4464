package dev.plait.gateway.internal.subgraph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SynchronousSink;
import reactor.netty.Connection;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientResponse;

/** One subscription to a subgraph by GraphQL over server-sent events, in its mode of distinct connections. */
final class SseUpstream {
    private final int maxBytes;
    private final StringBuilder data = new StringBuilder();
    private StringBuilder unfinished = new StringBuilder();
    private String event = "";
    private volatile boolean completed;

    SseUpstream(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    Flux<byte[]> open(HttpClient client, String url, byte[] request) {
        return client.headers(headers -> headers.set(HttpHeaderNames.ACCEPT, "text/event-stream")
                        .set(HttpHeaderNames.CONTENT_TYPE, "application/json"))
                .post()
                .uri(url)
                .send(Mono.fromSupplier(() -> Unpooled.wrappedBuffer(request)))
                .responseConnection(
                        (response, connection) -> read(response, connection).doFinally(signal -> connection.dispose()));
    }

    private Flux<byte[]> read(HttpClientResponse response, Connection connection) {
        String type = response.responseHeaders().get(HttpHeaderNames.CONTENT_TYPE, "");
        if (!type.toLowerCase(Locale.ROOT).startsWith("text/event-stream")) {
            return refusal(response, connection).flux();
        }
        // ISO 8859-1 maps bytes to characters one to one, so the JSON passes through undecoded.
        return connection
                .inbound()
                .receive()
                .asString(ISO_8859_1)
                .concatMapIterable(this::completeLines, 1)
                .handle(this::onLine)
                .concatWith(Mono.defer(() ->
                        completed ? Mono.empty() : Mono.error(new IOException("the stream ended without `complete`"))));
    }

    private List<String> completeLines(String chunk) {
        int end = chunk.lastIndexOf('\n') + 1;
        List<String> lines = List.of();
        if (end > 0) {
            lines = unfinished.append(chunk, 0, end).toString().lines().toList();
            unfinished = new StringBuilder();
        }
        if (unfinished.append(chunk, end, chunk.length()).length() > maxBytes) {
            throw SubgraphConnection.replyTooLarge(maxBytes);
        }
        return lines;
    }

    private void onLine(String line, SynchronousSink<byte[]> sink) {
        if (line.startsWith("event:")) {
            event = line.substring("event:".length()).strip();
        } else if (line.startsWith("data:")) {
            data.append(line, "data:".length(), line.length()).append('\n');
            if (data.length() > maxBytes) {
                sink.error(SubgraphConnection.replyTooLarge(maxBytes));
            }
        } else if (line.isEmpty()) {
            dispatch(data.toString().strip().getBytes(ISO_8859_1), sink);
            event = "";
            data.setLength(0);
            data.trimToSize();
        }
    }

    private void dispatch(byte[] json, SynchronousSink<byte[]> sink) {
        switch (event) {
            case "complete" -> {
                completed = true;
                sink.complete();
            }
            case "error" -> sink.error(UpstreamMessage.refusal(json, "The subgraph ended the stream."));
            case "next", "message", "" -> {
                if (json.length > 0) {
                    sink.next(json);
                }
            }
            default -> {}
        }
    }

    private Mono<byte[]> refusal(HttpClientResponse response, Connection connection) {
        String otherwise = "The subgraph answered a subscription with HTTP status "
                + response.status().code() + " and no event stream.";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        return connection
                .inbound()
                .receive()
                .asByteArray()
                .doOnNext(body::writeBytes)
                .takeUntil(chunk -> body.size() > maxBytes)
                .then(Mono.error(() -> UpstreamMessage.refusal(body.toByteArray(), otherwise)));
    }
}
