package dev.plait.stores.internal.scim;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.github.tomakehurst.wiremock.common.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import wiremock.com.fasterxml.jackson.core.type.TypeReference;
import wiremock.com.fasterxml.jackson.databind.JsonNode;

/** A WireMock root folder: one mapping that hands requests to the player, and the file of users that it serves. */
public final class ScimFolder {
    static final String BASE_PATH = "/scim/v2";

    private static final int FORMAT = 1;
    private static final String MAPPING = """
            {
              "priority": 10,
              "request": {"method": "ANY", "urlPathPattern": "%s/.*"},
              "response": {"transformers": ["%s"]}
            }
            """.formatted(BASE_PATH, ScimPlayer.NAME);

    private final Path root;
    private final Path usersFile;

    ScimFolder(Path root) {
        this.root = root;
        this.usersFile = root.resolve("__files").resolve("scim-users.json");
    }

    /** Creates what is missing under {@code root}, and leaves any users there alone. */
    public static ScimFolder prepare(Path root) {
        try {
            Files.createDirectories(root.resolve("__files"));
            Files.writeString(Files.createDirectories(root.resolve("mappings")).resolve("scim.json"), MAPPING);
            return new ScimFolder(root);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot prepare the WireMock folder " + root, e);
        }
    }

    public boolean hasUsers() {
        return Files.exists(usersFile);
    }

    /** Replaces all users in one step. A running player serves them from its next request on. */
    public void writeUsers(List<ScimUser> users) {
        try {
            Path draft = usersFile.resolveSibling("scim-users.json.new");
            Files.writeString(draft, Json.write(Map.of("format", FORMAT, "users", users)));
            Files.move(draft, usersFile, ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + usersFile, e);
        }
    }

    Path root() {
        return root;
    }

    /** A value that changes whenever the file of users does. */
    String stamp() {
        try {
            BasicFileAttributes file = Files.readAttributes(usersFile, BasicFileAttributes.class);
            return file.fileKey() + " " + file.lastModifiedTime() + " " + file.size();
        } catch (IOException absent) {
            return "absent";
        }
    }

    List<ScimUser> readUsers() {
        if (!hasUsers()) {
            return List.of();
        }
        try {
            JsonNode file = Json.getObjectMapper().readTree(Files.readAllBytes(usersFile));
            if (file.path("format").asInt() != FORMAT) {
                throw new IllegalStateException("%s has format '%s', and this release of Plait reads format %d"
                        .formatted(usersFile, file.path("format").asText(), FORMAT));
            }
            return Json.getObjectMapper()
                    .readerFor(new TypeReference<List<ScimUser>>() {})
                    .readValue(file.path("users"));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + usersFile + ": " + e.getMessage(), e);
        }
    }
}
