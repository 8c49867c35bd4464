package dev.plait.stores.internal.scim;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.Options.ChunkedEncodingPolicy;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import java.net.URI;

/** WireMock in this process, on loopback, playing the SCIM API over a folder. */
public final class ScimServer implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int JOURNAL_ENTRIES = 2_000;

    private final WireMockServer wireMock;
    private final URI uri;

    private ScimServer(WireMockServer wireMock) {
        this.wireMock = wireMock;
        this.uri = URI.create("http://" + HOST + ":" + wireMock.port() + ScimFolder.BASE_PATH);
    }

    /** Starts on {@code port}, or on a free one if that is 0. */
    public static ScimServer start(ScimFolder folder, int port) {
        WireMockServer wireMock = new WireMockServer(WireMockConfiguration.options()
                .bindAddress(HOST)
                .port(port)
                .withRootDirectory(folder.root().toString())
                .extensionScanningEnabled(true)
                .templatingEnabled(false)
                .maxRequestJournalEntries(JOURNAL_ENTRIES)
                // The journal would otherwise hold on to every page of every answer.
                .maxLoggedResponseSize(1_024)
                // A delayed answer then holds no thread, so the admin API can always end a hang.
                .asynchronousResponseEnabled(true)
                .useChunkedTransferEncoding(ChunkedEncodingPolicy.NEVER)
                .stubRequestLoggingDisabled(true)
                .gzipDisabled(true));
        wireMock.start();
        return new ScimServer(wireMock);
    }

    /** The API's base address, under which {@code /Users} lies. */
    public URI uri() {
        return uri;
    }

    /** For the journal, delays and faults. A stub of default priority takes precedence over the player. */
    public WireMockServer wireMock() {
        return wireMock;
    }

    @Override
    public void close() {
        wireMock.stop();
    }
}
