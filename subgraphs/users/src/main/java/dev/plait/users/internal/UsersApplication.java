package dev.plait.users.internal;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** Starts the users subgraph. */
@SpringBootApplication(proxyBeanMethods = false)
public final class UsersApplication {

    private UsersApplication() {}

    /** The application with its own configuration file, so that it can share a class path with other subgraphs. */
    public static SpringApplicationBuilder builder() {
        return new SpringApplicationBuilder(UsersApplication.class).properties("spring.config.name=users");
    }

    public static void main(String[] args) {
        builder().run(args);
    }
}
