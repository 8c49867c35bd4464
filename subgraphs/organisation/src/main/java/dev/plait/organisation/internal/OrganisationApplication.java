package dev.plait.organisation.internal;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** The organisation subgraph. */
@SpringBootApplication(proxyBeanMethods = false)
public final class OrganisationApplication {

    private OrganisationApplication() {}

    /** The application under a config name of its own, so that it can share a class path with other subgraphs. */
    public static SpringApplicationBuilder builder() {
        return new SpringApplicationBuilder(OrganisationApplication.class)
                .properties("spring.config.name=organisation");
    }

    public static void main(String[] args) {
        builder().run(args);
    }
}
