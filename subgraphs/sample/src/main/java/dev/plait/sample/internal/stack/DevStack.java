package dev.plait.sample.internal.stack;

import static dev.plait.sample.internal.stack.DevSubgraph.DOCUMENTS;
import static dev.plait.sample.internal.stack.DevSubgraph.ORGANISATION;
import static dev.plait.sample.internal.stack.DevSubgraph.USERS;

import dev.plait.sample.internal.company.SampleCompany;
import dev.plait.sample.internal.company.SampleDocuments;
import dev.plait.sample.internal.company.SampleOrganisation;
import dev.plait.sample.internal.company.SampleSource;
import dev.plait.sample.internal.company.SampleUsers;
import dev.plait.sample.internal.stack.Steps.Step;
import dev.plait.stores.internal.ElasticsearchServer;
import dev.plait.stores.internal.Ports;
import dev.plait.stores.internal.PostgresServer;
import dev.plait.stores.internal.RedisServer;
import dev.plait.stores.internal.Server;
import dev.plait.stores.internal.scim.ScimFolder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stores, subgraphs and gateway of one data folder, started side by side and stopped together. */
public final class DevStack implements AutoCloseable {

    public static final String DATABASE = "users";

    private final DataFolder folder;
    private final DevPorts ports;
    private final SampleCompany company;
    private final @Nullable DevSubgraph only;
    private final Map<DevSubgraph, String> mocks;
    private final Function<DevPorts, String> supergraph;
    private final Consumer<String> progress;
    private final String tokenKey;

    private final PostgresServer postgres;
    private final ElasticsearchServer elasticsearch;
    private final RedisServer redis;
    private final RestApi restApi;
    private final List<JavaService> subgraphs = new ArrayList<>();
    private final GatewayFiles gatewayFiles;
    private final JavaService gateway;
    private volatile boolean closing;

    /**
     * @param only the subgraph to run alone, or null for the whole stack
     * @param mocks the subgraphs that do not run, each with the URL of the mock that plays it
     * @param supergraph composes the three subgraphs at these ports, which is work for the other wing
     */
    public DevStack(
            DataFolder folder,
            DevPorts ports,
            SampleCompany company,
            @Nullable DevSubgraph only,
            Map<DevSubgraph, String> mocks,
            Function<DevPorts, String> supergraph,
            Consumer<String> progress)
            throws IOException {
        this.folder = folder;
        this.ports = ports;
        this.company = company;
        this.only = only;
        this.mocks = mocks;
        this.supergraph = supergraph;
        this.progress = progress;
        this.tokenKey = folder.tokenKey();

        Path path = folder.path();
        postgres = new PostgresServer(path, ports.postgres(), true);
        elasticsearch = new ElasticsearchServer(path, ports.elasticsearch(), JavaService.storeFlags());
        redis = new RedisServer(path, ports.redis());
        restApi = new RestApi(path, ports.restApi());
        gatewayFiles = new GatewayFiles(path);
        gateway = JavaService.gateway(path, ports.gateway(), gatewayFiles.options());
        for (DevSubgraph each : DevSubgraph.values()) {
            subgraphs.add(JavaService.subgraph(each, path, ports.of(each), () -> environment(each)));
        }
    }

    /** Returns when everything answers. After a failure, {@link #close()} ends what has started. */
    public void start() throws IOException {
        for (Server server : servers()) {
            server.requirePort();
        }
        if (runs(ORGANISATION)) {
            restApi.requirePort();
        }
        folder.recordScale(company.documentCount());
        progress.accept("starting in " + folder.path());

        // The stores may have been changed or removed since Redis cached what it has.
        redis.discardEntries();
        start(redis);
        List<Step> steps = new ArrayList<>();
        if (runs(DOCUMENTS)) {
            steps.add(this::startDocuments);
        }
        if (runs(USERS)) {
            steps.add(this::startUsers);
        }
        if (runs(ORGANISATION)) {
            steps.add(this::startOrganisation);
        }
        if (only == null) {
            steps.add(this::startGateway);
        }
        Steps.together(steps);
    }

    @Override
    public void close() {
        closing = true;
        // The services first, so that they can finish their requests.
        List<JavaService> services = new ArrayList<>(subgraphs);
        services.add(gateway);
        Steps.together(services.stream().<Step>map(service -> service::close).toList());
        Steps.together(List.of(postgres::close, elasticsearch::close, redis::close, restApi::stop));
    }

    public Tokens tokens() {
        return new Tokens(tokenKey, company);
    }

    public JavaService gateway() {
        return gateway;
    }

    public JavaService subgraph(DevSubgraph subgraph) {
        return subgraphs.stream()
                .filter(service -> service.port() == ports.of(subgraph))
                .findFirst()
                .orElseThrow();
    }

    public PostgresServer postgres() {
        return postgres;
    }

    public ElasticsearchServer elasticsearch() {
        return elasticsearch;
    }

    public RedisServer redis() {
        return redis;
    }

    public RestApi restApi() {
        return restApi;
    }

    @Nullable
    DevSubgraph only() {
        return only;
    }

    boolean runs(DevSubgraph subgraph) {
        return only == null ? !mocks.containsKey(subgraph) : only == subgraph;
    }

    Map<DevSubgraph, String> mocks() {
        return mocks;
    }

    Path logs() {
        return folder.path().resolve("logs");
    }

    private List<Server> servers() {
        List<Server> servers = new ArrayList<>();
        if (only == null) {
            servers.add(gateway);
        }
        Stream.of(DevSubgraph.values()).filter(this::runs).map(this::subgraph).forEach(servers::add);
        if (runs(USERS)) {
            servers.add(postgres);
        }
        if (runs(DOCUMENTS)) {
            servers.add(elasticsearch);
        }
        servers.add(redis);
        return servers;
    }

    private void startUsers() throws IOException {
        start(postgres);
        postgres.createDatabase(DATABASE);
        new SampleUsers(company, postgres.jdbcUrl(DATABASE), postgres.username(), postgres.password())
                .loadOnce(postgres.home(), progress);
        start(subgraph(USERS));
    }

    private void startOrganisation() throws IOException {
        new SampleOrganisation(company, ScimFolder.prepare(restApi.home())).loadOnce(restApi.home(), progress);
        restApi.start();
        progress.accept("the REST API is up");
        start(subgraph(ORGANISATION));
    }

    private void startDocuments() throws IOException {
        if (SampleSource.isSettled(elasticsearch.home())) {
            Steps.together(List.of(() -> start(elasticsearch), () -> start(subgraph(DOCUMENTS))));
        } else {
            start(elasticsearch);
            new SampleDocuments(company, URI.create(elasticsearch.url())).loadOnce(elasticsearch.home(), progress);
            start(subgraph(DOCUMENTS));
        }
    }

    private void startGateway() throws IOException {
        gatewayFiles.write(supergraph.apply(ports), tokenKey, tokens());
        start(gateway);
    }

    private void start(Server server) {
        server.onCrash(this::reportCrash);
        server.start();
        progress.accept(server.name() + " is up");
    }

    // Ctrl-C reaches every process at once, so a server may end just before this one learns that all are to stop.
    private void reportCrash(String message) {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(() -> {
            if (!closing) {
                progress.accept(message + "; the rest keeps running");
            }
        });
    }

    private Map<String, String> environment(DevSubgraph subgraph) {
        Map<String, String> environment = new HashMap<>(Map.of(
                "SERVER_ADDRESS",
                Ports.HOST,
                "SERVER_PORT",
                Integer.toString(ports.of(subgraph)),
                "PLAIT_JWT_SECRET",
                tokenKey,
                "PLAIT_REDIS_URL",
                redis.url(),
                "PLAIT_TRACE_ENABLED",
                "true"));
        environment.putAll(
                switch (subgraph) {
                    case USERS ->
                        Map.of(
                                "PLAIT_USERS_POSTGRES_URL", postgres.url(DATABASE),
                                "PLAIT_USERS_POSTGRES_USERNAME", postgres.username(),
                                "PLAIT_USERS_POSTGRES_PASSWORD", postgres.password());
                    case ORGANISATION -> Map.of("PLAIT_ORGANISATION_SCIM_URL", restApi.url());
                    case DOCUMENTS -> Map.of("PLAIT_DOCUMENTS_ELASTICSEARCH_URL", elasticsearch.url());
                });
        if (subgraph == DOCUMENTS && runs(USERS)) {
            environment.put("PLAIT_DOCUMENTS_USERS_URL", subgraph(USERS).url());
        } else if (subgraph == DOCUMENTS) {
            environment.put("PLAIT_DOCUMENTS_MEMBERSHIP", "token");
        }
        return environment;
    }
}
