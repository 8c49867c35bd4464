package dev.plait.gateway.internal.subgraph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.AsciiString;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Writes the POSTs to one endpoint. Most of a head is the same each time, and is encoded once: that costs a fraction of
 * Netty's encoder. The other headers were validated as they were set.
 */
final class RequestBytes {
    private static final String ACCEPT = "accept: application/graphql-response+json, application/json;q=0.9\r\n";
    private static final String JSON = ACCEPT + "content-type: application/json\r\ncontent-length: ";
    private static final List<AsciiString> OWN = List.of(
            HttpHeaderNames.ACCEPT,
            HttpHeaderNames.CONTENT_TYPE,
            HttpHeaderNames.CONTENT_LENGTH,
            HttpHeaderNames.TRANSFER_ENCODING);

    private final Connector connector;
    private final String requestLine;
    private final String usualStart;

    RequestBytes(Connector connector) {
        HttpHeaders address = new DefaultHttpHeaders();
        connector.address(address);
        this.connector = connector;
        this.requestLine = "POST " + connector.endpoint().target() + " HTTP/1.1\r\n";
        this.usualStart = withLines(requestLine, address);
    }

    /** A whole request. */
    ByteBuf json(HttpHeaders headers, byte[] body, ByteBufAllocator allocator) {
        byte[] head = (start(headers) + JSON + body.length + "\r\n\r\n").getBytes(ISO_8859_1);
        return allocator.ioBuffer(head.length + body.length).writeBytes(head).writeBytes(body);
    }

    /** The head of a request whose body follows in chunks. */
    ByteBuf chunked(HttpHeaders headers, String contentType, ByteBufAllocator allocator) {
        HttpHeaders framing = new DefaultHttpHeaders()
                .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                .set(HttpHeaderNames.TRANSFER_ENCODING, HttpHeaderValues.CHUNKED);
        byte[] head = (withLines(start(headers) + ACCEPT, framing) + "\r\n").getBytes(ISO_8859_1);
        return allocator.ioBuffer(head.length).writeBytes(head);
    }

    private String start(HttpHeaders headers) {
        if (headers.isEmpty()) {
            return usualStart;
        }
        OWN.forEach(headers::remove);
        if (headers.contains(HttpHeaderNames.HOST) || headers.contains(HttpHeaderNames.ACCEPT_ENCODING)) {
            connector.address(headers);
            return withLines(requestLine, headers);
        }
        return withLines(usualStart, headers);
    }

    private static String withLines(String start, HttpHeaders headers) {
        StringBuilder head = new StringBuilder(start);
        for (Iterator<Map.Entry<CharSequence, CharSequence>> all = headers.iteratorCharSequence(); all.hasNext(); ) {
            Map.Entry<CharSequence, CharSequence> header = all.next();
            head.append(header.getKey()).append(": ").append(header.getValue()).append("\r\n");
        }
        return head.toString();
    }
}
