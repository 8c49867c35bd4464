package dev.plait.stores.internal.scim;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.common.Json;
import com.github.tomakehurst.wiremock.extension.ResponseDefinitionTransformerV2;
import com.github.tomakehurst.wiremock.http.Request;
import com.github.tomakehurst.wiremock.http.RequestMethod;
import com.github.tomakehurst.wiremock.http.ResponseDefinition;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import java.net.URI;
import java.util.Map;
import java.util.UUID;

/**
 * Answers {@code GET /Users}, {@code GET /Users/{id}} and {@code POST /Users/.search} for any stub that names the
 * transformer {@code scim}. The stub's delay is kept, and its parameter {@code maxResults} shortens the pages.
 */
final class ScimPlayer implements ResponseDefinitionTransformerV2 {
    static final String NAME = "scim";

    private static final String USERS = ScimFolder.BASE_PATH + "/Users";
    private static final int MAX_RESULTS = 1_000;

    private final ScimFolder folder;
    private String stamp;
    private UserIndex users;

    ScimPlayer(ScimFolder folder) {
        this.folder = folder;
        this.stamp = folder.stamp();
        this.users = new UserIndex(folder.readUsers());
    }

    @Override
    public String getName() {
        return NAME;
    }

    @Override
    public boolean applyGlobally() {
        return false;
    }

    @Override
    public ResponseDefinition transform(ServeEvent event) {
        ResponseDefinitionBuilder response = ResponseDefinitionBuilder.like(event.getResponseDefinition());
        try {
            int maxResults = event.getTransformerParameters().getInt("maxResults", MAX_RESULTS);
            return answer(event.getRequest(), response, maxResults);
        } catch (ScimException refusal) {
            return json(response.withStatus(refusal.status()), refusal.body());
        }
    }

    private ResponseDefinition answer(Request request, ResponseDefinitionBuilder response, int maxResults) {
        String path = URI.create(request.getUrl().split("\\?", 2)[0]).getPath();
        if (request.getMethod().equals(RequestMethod.POST) && path.equals(USERS + "/.search")) {
            return json(response, Resources.page(currentUsers(), Query.inBody(request), maxResults));
        }
        if (!request.getMethod().equals(RequestMethod.GET)) {
            throw new ScimException(501, null, "This API is read-only");
        }
        if (path.equals(USERS)) {
            return json(response, Resources.page(currentUsers(), Query.inUrl(request), maxResults));
        }
        if (path.startsWith(USERS + "/")) {
            return oneUser(path.substring(USERS.length() + 1), request, response);
        }
        throw new ScimException(404, null, "Only /Users is served");
    }

    private ResponseDefinition oneUser(String id, Request request, ResponseDefinitionBuilder response) {
        ScimUser user = currentUsers().byId(id).orElseThrow(() -> new ScimException(404, null, "No such user"));
        String version = "W/\"" + UUID.nameUUIDFromBytes(user.toString().getBytes(UTF_8)) + "\"";
        response.withHeader("ETag", version);
        return version.equals(request.getHeader("If-None-Match"))
                ? response.withStatus(304).build()
                : json(response, Resources.user(user, Query.inUrl(request).attributes()));
    }

    private synchronized UserIndex currentUsers() {
        String now = folder.stamp();
        if (!now.equals(stamp)) {
            users = new UserIndex(folder.readUsers());
            stamp = now;
        }
        return users;
    }

    private static ResponseDefinition json(ResponseDefinitionBuilder response, Map<String, Object> body) {
        return response.withHeader("Content-Type", "application/scim+json")
                .withBody(Json.toByteArray(body))
                .build();
    }
}
