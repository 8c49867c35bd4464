package dev.plait.gateway.internal.subgraph;

import dev.plait.gateway.internal.ConfigurationException;
import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.settings.GatewaySettings;
import dev.plait.gateway.internal.settings.SubgraphSettings;
import dev.plait.gateway.internal.telemetry.Metrics;
import io.netty.handler.ssl.SslContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Makes the clients for each version of the supergraph. A subgraph that stays keeps its connections and breaker. */
public final class SubgraphClients {
    private final GatewaySettings settings;
    private final EventLoops loops;
    private final Metrics metrics;
    private Map<Map.Entry<String, String>, SubgraphClient> known = Map.of();

    public SubgraphClients(GatewaySettings settings, EventLoops loops, Metrics metrics) {
        this.settings = settings;
        this.loops = loops;
        this.metrics = metrics;
    }

    /** Every header that any subgraph is sent, and the one that says who the viewer is. */
    public static HeaderRules allForwarded(GatewaySettings settings) {
        List<String> rules = new ArrayList<>(settings.allSubgraphs().forwardHeaders());
        rules.add("authorization");
        settings.subgraphs()
                .values()
                .forEach(own -> rules.addAll(settings.allSubgraphs().with(own).forwardHeaders()));
        return new HeaderRules(rules);
    }

    /** Takes the supergraph's URL for each subgraph's name. */
    public synchronized Map<String, SubgraphClient> forSubgraphs(Map<String, String> urls) {
        if (known.isEmpty()) {
            rejectUnknownSections(urls.keySet());
        }
        Map<Map.Entry<String, String>, SubgraphClient> next = new HashMap<>();
        Map<String, SubgraphClient> byName = new HashMap<>();
        urls.forEach((name, url) -> {
            SubgraphClient kept = known.get(Map.entry(name, url));
            SubgraphClient client = kept != null ? kept : create(name, url);
            next.put(Map.entry(name, url), client);
            byName.put(name, client);
        });
        known = next;
        return byName;
    }

    private void rejectUnknownSections(Collection<String> names) {
        for (String section : settings.subgraphs().keySet()) {
            if (names.stream().noneMatch(name -> loosely(name).equals(loosely(section)))) {
                throw new ConfigurationException("unknown setting subgraphs." + section + ": the supergraph has "
                        + String.join(", ", new TreeSet<>(names)));
            }
        }
    }

    private SubgraphClient create(String name, String composedUrl) {
        SubgraphSettings.Overrides own = overrides(name);
        SubgraphSettings merged =
                own == null ? settings.allSubgraphs() : settings.allSubgraphs().with(own);
        Endpoint endpoint =
                Endpoint.of(name, own != null && own.url() != null ? own.url().toString() : composedUrl);
        Endpoint events = own != null && own.subscriptionUrl() != null
                ? Endpoint.of(name, own.subscriptionUrl().toString())
                : endpoint;
        SslContext tls = endpoint.secure() || events.secure() ? TlsContexts.of(name, merged.tls()) : null;
        long maxBytes = settings.limits().subgraphResponseSize().toBytes();
        return new SubgraphClient(
                name,
                merged,
                new ConnectionPool(endpoint, endpoint.secure() ? tls : null, loops, maxBytes),
                new SubgraphStreams(events, events.secure() ? tls : null, loops, merged, settings),
                loops,
                metrics);
    }

    private SubgraphSettings.@Nullable Overrides overrides(String name) {
        SubgraphSettings.Overrides exact = settings.subgraphs().get(name);
        List<SubgraphSettings.Overrides> alike = settings.subgraphs().entrySet().stream()
                .filter(section -> loosely(section.getKey()).equals(loosely(name)))
                .map(Map.Entry::getValue)
                .toList();
        return exact != null || alike.isEmpty() ? exact : alike.get(0);
    }

    /** An environment variable can spell neither a name's case nor its punctuation. */
    private static String loosely(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }
}
