package dev.plait.stores.internal.scim;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The attributes of a user that the player holds (RFC 7643, sections 3.1, 4.1 and 4.3). */
enum Attribute {
    ID,
    EXTERNAL_ID,
    USER_NAME,
    DISPLAY_NAME,
    TITLE,
    DEPARTMENT,
    MANAGER;

    static final String CORE = "urn:ietf:params:scim:schemas:core:2.0:User";
    static final String ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

    private static final String CORE_PREFIX = lowerCase(CORE) + ":";
    private static final String ENTERPRISE_PREFIX = lowerCase(ENTERPRISE) + ":";

    /** Names ignore case. The core schema's URN may be left out; the extension's may not. */
    static Optional<Attribute> named(String path) {
        String name = lowerCase(path);
        if (name.startsWith(ENTERPRISE_PREFIX)) {
            return switch (name.substring(ENTERPRISE_PREFIX.length())) {
                case "department" -> Optional.of(DEPARTMENT);
                case "manager", "manager.value" -> Optional.of(MANAGER);
                default -> Optional.empty();
            };
        }
        return switch (name.startsWith(CORE_PREFIX) ? name.substring(CORE_PREFIX.length()) : name) {
            case "id" -> Optional.of(ID);
            case "externalid" -> Optional.of(EXTERNAL_ID);
            case "username" -> Optional.of(USER_NAME);
            case "displayname" -> Optional.of(DISPLAY_NAME);
            case "title" -> Optional.of(TITLE);
            default -> Optional.empty();
        };
    }

    @Nullable
    String of(ScimUser user) {
        return switch (this) {
            case ID -> user.id();
            case EXTERNAL_ID -> user.externalId();
            case USER_NAME -> user.userName();
            case DISPLAY_NAME -> user.displayName();
            case TITLE -> user.title();
            case DEPARTMENT -> user.department();
            case MANAGER -> user.managerId();
        };
    }

    /** The form in which values compare: only identifiers are case-exact. */
    String comparable(String value) {
        return this == ID || this == EXTERNAL_ID || this == MANAGER ? value : lowerCase(value);
    }

    private static String lowerCase(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
