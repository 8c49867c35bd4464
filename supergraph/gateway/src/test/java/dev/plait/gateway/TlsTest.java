package dev.plait.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TlsTest extends GatewayFixture {
    @Test
    void verifiesTheSubgraphAndShowsItsOwnCertificate() throws Exception {
        X509Bundle authority = new CertificateBuilder()
                .subject("CN=authority")
                .setIsCertificateAuthority(true)
                .buildSelfSigned();
        X509Bundle server = new CertificateBuilder()
                .subject("CN=books")
                .addSanDnsName("localhost")
                .buildIssuedBy(authority);
        X509Bundle client = new CertificateBuilder().subject("CN=gateway").buildIssuedBy(authority);
        Files.writeString(folder.resolve("authority.pem"), authority.getCertificatePEM());
        Files.writeString(folder.resolve("client.pem"), client.getCertificatePEM());
        Files.writeString(folder.resolve("client.key"), client.getPrivateKeyPEM());
        SslContext tls = SslContextBuilder.forServer(server.toKeyManagerFactory())
                .trustManager(authority.getCertificate())
                .clientAuth(ClientAuth.REQUIRE)
                .build();
        String trust = "trusted-certificates: authority.pem";
        String identity = "certificate: client.pem, private-key: client.key";

        try (Bookshop secure = new Bookshop(http -> http.secure(spec -> spec.sslContext(tls)))) {
            String settings =
                    "subgraphs: {books: {retries: 0, url: 'https://%s:" + secure.port() + "/books', tls: {%s}}}";
            Client gateway = gateway(settings.formatted("localhost", trust + ", " + identity));
            assertThat(gateway.query(TWO_HOPS).data()).isEqualTo(TWO_HOPS_DATA);
            try (SocketClient socket = new SocketClient(gateway).init(Map.of())) {
                socket.subscribe("1", "subscription { bookChanged { title } }");
                await(() -> secure.subscribers.get() == 1);
            }

            for (String wrong : new String[] {
                settings.formatted("127.0.0.1", trust + ", " + identity),
                settings.formatted("localhost", trust),
                settings.formatted("localhost", identity)
            }) {
                assertThat(gateway(wrong).query(TWO_HOPS).code()).as(wrong).isEqualTo("SUBGRAPH_UNAVAILABLE");
            }
        }
    }
}
