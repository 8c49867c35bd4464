package dev.plait.gateway.internal.standalone;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpRequest;
import java.util.regex.Pattern;

/** Browsers send {@code ?query={me{id}}} with its braces as they are, which {@link java.net.URI} would refuse. */
final class LenientUrls extends ChannelInboundHandlerAdapter {
    private static final Pattern LEFT_UNESCAPED = Pattern.compile("[{}\"|\\\\^`<>]");

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpRequest request && request.uri().indexOf('?') >= 0) {
            request.setUri(LEFT_UNESCAPED
                    .matcher(request.uri())
                    .replaceAll(match -> "%" + Integer.toHexString(match.group().charAt(0))));
        }
        context.fireChannelRead(message);
    }
}
