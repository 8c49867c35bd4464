package dev.plait.gateway.internal.subgraph;

import dev.plait.gateway.internal.EventLoops;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpContentDecompressor;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.resolver.DefaultAddressResolverGroup;
import io.netty.util.NetUtil;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;
import reactor.netty.NettyPipeline;
import reactor.netty.tcp.TcpClient;

/** Opens connections to one address. Reactor Netty does that much (DNS, TLS); all that follows runs on Netty's codecs. */
record Connector(Endpoint endpoint, @Nullable SslContext tls, EventLoops loops) {
    private static final int CONNECT_MILLIS = 5000;
    private static final int MAX_HEAD_BYTES = 64 * 1024;

    /** Called on an event loop, it opens the connection on that same loop. */
    Mono<Channel> connect() {
        TcpClient client = TcpClient.newConnection()
                .runOn(loops.resources())
                .host(endpoint.host())
                .port(endpoint.port())
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
                .option(ChannelOption.SO_KEEPALIVE, true);
        if (NetUtil.isValidIpV4Address(endpoint.host())) {
            // Setting up the DNS client would only delay the first answer.
            client = client.resolver(DefaultAddressResolverGroup.INSTANCE);
        }
        SslContext context = tls;
        return (context == null ? client : client.secure(spec -> spec.sslContext(context)))
                .connect()
                .map(Connection::channel);
    }

    /** Lets the handler speak HTTP/1.1. It gets a compressed body inflated, piece by piece, and so limits what counts. */
    static void speakHttp(Channel channel, IdleStateHandler idle, ChannelHandler handler) {
        add(channel, idle, new HttpClientCodec(MAX_HEAD_BYTES, MAX_HEAD_BYTES, Integer.MAX_VALUE), handler);
    }

    /** As {@link #speakHttp}, for a handler that writes the bytes of its requests itself. */
    static void readHttp(Channel channel, IdleStateHandler idle, ChannelHandler handler) {
        add(channel, idle, new HttpResponseDecoder(MAX_HEAD_BYTES, MAX_HEAD_BYTES, Integer.MAX_VALUE), handler);
    }

    private static void add(Channel channel, IdleStateHandler idle, ChannelHandler codec, ChannelHandler handler) {
        channel.pipeline()
                .addBefore(NettyPipeline.ReactiveBridge, "idle", idle)
                .addBefore(NettyPipeline.ReactiveBridge, "codec", codec)
                .addBefore(NettyPipeline.ReactiveBridge, "inflate", new HttpContentDecompressor(0))
                .addBefore(NettyPipeline.ReactiveBridge, "exchange", handler);
        channel.config().setAutoRead(true);
    }

    /** Adds the headers that every request has, unless the settings gave them. */
    void address(HttpHeaders headers) {
        if (!headers.contains(HttpHeaderNames.HOST)) {
            headers.set(HttpHeaderNames.HOST, endpoint.authority());
        }
        // Without this header any coding is allowed. Within a network, compressing costs more than it saves.
        if (!headers.contains(HttpHeaderNames.ACCEPT_ENCODING)) {
            headers.set(HttpHeaderNames.ACCEPT_ENCODING, HttpHeaderValues.IDENTITY);
        }
    }
}
