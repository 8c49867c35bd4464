package dev.plait.organisation.internal.scim;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.plait.organisation.internal.scim.ScimSettings.Batching;
import dev.plait.organisation.internal.scim.ScimSettings.Paging;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.springframework.http.MediaType;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClient.RequestHeadersSpec;
import org.springframework.web.util.UriUtils;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Finds the users that match one filter, by whichever requests the provider takes. */
final class ScimApi {
    static final MediaType SCIM_JSON = MediaType.parseMediaType("application/scim+json");

    // Servers differ on an escaped slash or dot in a path, so any other id travels in a filter.
    private static final Pattern SAFE_IN_A_PATH = Pattern.compile("[\\w@~-][\\w@~.-]*");
    private static final long REMEMBERED_BYTES = 8L << 20;

    private final WebClient client;
    private final ScimSettings settings;
    private final String users;
    private final Exchanges exchanges = new Exchanges();
    private final Cache<URI, Versioned> lastRead = Caffeine.newBuilder()
            .maximumWeight(REMEMBERED_BYTES)
            .weigher((URI uri, Versioned read) -> read.user().toString().length())
            .build();

    private record Versioned(String version, JsonNode user) {}

    ScimApi(WebClient client, ScimSettings settings) {
        this.client = client;
        this.settings = settings;
        this.users = settings.url().toString().replaceAll("/+$", "") + "/Users";
    }

    /** Every matching user, or an error: never a part of them. */
    Mono<List<JsonNode>> find(Filter filter, Set<Attribute> attributes, Deadline deadline) {
        String id = filter.values().get(0);
        if (settings.batching() == Batching.SINGLE
                && filter.attribute() == Attribute.ID
                && SAFE_IN_A_PATH.matcher(id).matches()) {
            return read(id, attributes, deadline).flux().collectList();
        }
        return Mono.defer(() -> {
            Listing listing = new Listing(settings.paging(), settings.maxResults());
            return Mono.defer(() -> exchanges.send(list(filter, attributes, listing.position()), deadline))
                    .doOnNext(reply -> listing.add(reply.json()))
                    .repeat(listing::hasMore)
                    .then(Mono.fromSupplier(listing::users));
        });
    }

    /** Completes if the API answers a request for one user with a list, or is there but limiting requests. */
    Mono<Void> probe(Deadline deadline) {
        return exchanges
                .send(client.get().uri(withQuery(users, Map.of("count", 1))), deadline)
                .onErrorComplete(error -> exchanges.isPaused())
                .filter(reply -> reply.status() != 429)
                .doOnNext(reply -> new Listing(Paging.CURSOR, Integer.MAX_VALUE).add(reply.json()))
                .then();
    }

    /** Asks again every time, but spares the API a body that has not changed. */
    private Mono<JsonNode> read(String id, Set<Attribute> attributes, Deadline deadline) {
        URI uri = withQuery(users + "/" + id, selection(attributes));
        Versioned known = lastRead.getIfPresent(uri);
        RequestHeadersSpec<?> request = client.get().uri(uri);
        return exchanges
                .send(known == null ? request : request.ifNoneMatch(known.version()), deadline)
                .filter(reply -> !reply.isNotFound())
                .map(reply -> known != null && reply.status() == 304 ? known.user() : remember(uri, reply));
    }

    private JsonNode remember(URI uri, Reply reply) {
        JsonNode user = reply.json();
        if (Attribute.ID.of(user) == null) {
            throw Failures.misbehaved("answered with something other than a user");
        }
        String version = reply.version();
        if (version != null) {
            lastRead.put(uri, new Versioned(version, user));
        }
        return user;
    }

    private RequestHeadersSpec<?> list(Filter filter, Set<Attribute> attributes, Map<String, Object> position) {
        Map<String, Object> query = new LinkedHashMap<>();
        query.put("filter", filter.text());
        query.putAll(selection(attributes));
        query.putAll(position);
        query.put("count", settings.pageSize());
        if (settings.batching() != Batching.SEARCH) {
            return client.get().uri(withQuery(users, query));
        }
        query.put("schemas", List.of("urn:ietf:params:scim:api:messages:2.0:SearchRequest"));
        return client.post()
                .uri(URI.create(users + "/.search"))
                .contentType(SCIM_JSON)
                .bodyValue(JsonMapper.shared().writeValueAsBytes(query));
    }

    private Map<String, Object> selection(Set<Attribute> attributes) {
        return settings.selectAttributes()
                ? Map.of("attributes", attributes.stream().map(Attribute::path).toList())
                : Map.of();
    }

    private static URI withQuery(String address, Map<String, Object> parameters) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        parameters.forEach((name, value) -> {
            List<String> items = new ArrayList<>();
            for (Object item : value instanceof List<?> list ? list : List.of(value)) {
                items.add(UriUtils.encode(item.toString(), UTF_8));
            }
            query.add(name + "=" + String.join(",", items));
        });
        return URI.create(address + query);
    }
}
