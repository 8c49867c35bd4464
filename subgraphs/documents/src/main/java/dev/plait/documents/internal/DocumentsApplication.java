package dev.plait.documents.internal;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** The documents subgraph. */
@SpringBootApplication(proxyBeanMethods = false)
public class DocumentsApplication {

    private DocumentsApplication() {}

    /** The application, ready to run. It reads {@code documents.yaml}, so that subgraphs can share a class path. */
    public static SpringApplicationBuilder builder() {
        return new SpringApplicationBuilder(DocumentsApplication.class).properties("spring.config.name=documents");
    }

    public static void main(String[] args) {
        builder().run(args);
    }
}
