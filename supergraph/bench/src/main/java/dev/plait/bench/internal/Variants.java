package dev.plait.bench.internal;

import dev.plait.documents.internal.DocumentsApplication;
import dev.plait.organisation.internal.OrganisationApplication;
import dev.plait.users.internal.UsersApplication;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.r2dbc.autoconfigure.R2dbcAutoConfiguration;
import tools.jackson.databind.json.JsonMapper;

/**
 * Starts four variants of the three subgraphs, and prints their addresses. They share one JVM, so that none has warmer
 * libraries than another. The stores are named in the environment as for the real subgraphs; the argument is Redis's URL.
 */
final class Variants {

    private Variants() {}

    public static void main(String[] args) {
        try {
            System.out.println("Variants " + JsonMapper.shared().writeValueAsString(variants(args[0])));
        } catch (RuntimeException loggedBySpring) {
            // The servers that did start would otherwise keep the JVM alive.
            System.exit(1);
        }
    }

    private static Map<String, Map<String, String>> variants(String redis) {
        Map<String, Map<String, String>> variants = new LinkedHashMap<>();
        variants.put(
                "per-field", baseline(PerField.Users.class, PerField.Organisation.class, PerField.Documents.class));
        variants.put(
                "hand-tuned", baseline(HandTuned.Users.class, HandTuned.Organisation.class, HandTuned.Documents.class));
        variants.put("kit", kit());
        variants.put("kit, Redis warm", kit("--plait.redis.url=" + redis, "--plait.organisation.cache-ttl=1h"));
        return variants;
    }

    private static Map<String, String> kit(String... settings) {
        return start(
                UsersApplication.builder(),
                OrganisationApplication.builder(),
                DocumentsApplication.builder(),
                List.of(settings));
    }

    private static Map<String, String> baseline(Class<?> users, Class<?> organisation, Class<?> documents) {
        return start(
                baseline("users", Connectors.Postgres.class, users),
                baseline("organisation", Connectors.Scim.class, organisation),
                baseline("documents", Connectors.Elasticsearch.class, documents),
                List.of());
    }

    private static SpringApplicationBuilder baseline(String name, Class<?> connector, Class<?> controller) {
        return new SpringApplicationBuilder(PlainSpring.class, connector, controller)
                .properties("spring.graphql.schema.additional-files=classpath:graphql/baseline/" + name + ".graphqls")
                .properties("spring.graphql.schema.locations=");
    }

    private static Map<String, String> start(
            SpringApplicationBuilder users,
            SpringApplicationBuilder organisation,
            SpringApplicationBuilder documents,
            List<String> settings) {
        String usersUrl = start(users, settings);
        return Map.of(
                "users", usersUrl,
                "organisation", start(organisation, settings),
                "documents", start(documents.properties("plait.documents.users.url=" + usersUrl), settings));
    }

    private static String start(SpringApplicationBuilder application, List<String> settings) {
        List<String> arguments = new ArrayList<>(settings);
        arguments.addAll(List.of(
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn"));
        // The users subgraph makes its own connections, and the others see its driver only on this shared class path.
        arguments.add("--spring.autoconfigure.exclude=" + R2dbcAutoConfiguration.class.getName());
        String port = application
                .run(arguments.toArray(String[]::new))
                .getEnvironment()
                .getRequiredProperty("local.server.port");
        return "http://127.0.0.1:" + port + "/graphql";
    }
}
