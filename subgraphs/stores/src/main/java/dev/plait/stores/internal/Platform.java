package dev.plait.stores.internal;

import java.io.InputStream;

/** The system that this JVM runs on, which decides the stores' native programs. */
enum Platform {
    LINUX_X64("postgres-linux-x86_64.txz", "redis-server-6.2.6-v5-linux-amd64"),
    LINUX_ARM("postgres-linux-arm_64.txz", "redis-server-6.2.7-linux-arm64"),
    MAC_X64("postgres-darwin-x86_64.txz", "redis-server-6.2.6-v5-darwin-amd64"),
    MAC_ARM("postgres-darwin-arm_64.txz", "redis-server-6.2.6-v5-darwin-arm64");

    private static final String SYSTEM = System.getProperty("os.name") + " " + System.getProperty("os.arch");

    private final String postgres;
    private final String redis;

    Platform(String postgres, String redis) {
        this.postgres = postgres;
        this.redis = redis;
    }

    static Platform current() {
        return switch (SYSTEM) {
            case "Linux amd64" -> LINUX_X64;
            case "Linux aarch64" -> LINUX_ARM;
            case "Mac OS X x86_64" -> MAC_X64;
            case "Mac OS X aarch64" -> MAC_ARM;
            default -> throw new StartFailure("The stores run on Linux and macOS, not on " + SYSTEM);
        };
    }

    InputStream postgres() {
        return open(postgres);
    }

    InputStream redis() {
        return open(redis);
    }

    private static InputStream open(String resource) {
        InputStream content = Platform.class.getResourceAsStream("/" + resource);
        if (content == null) {
            throw new StartFailure("This build of Plait lacks " + resource + "; build it on " + SYSTEM);
        }
        return content;
    }
}
