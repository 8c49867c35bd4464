package dev.plait.contract.internal.checks;

import dev.plait.contract.internal.ContractException;
import dev.plait.contract.internal.checks.ProvidesCheck.ProvidingField;
import dev.plait.contract.internal.client.Endpoint;
import dev.plait.contract.internal.client.Subgraph;
import dev.plait.contract.internal.report.Outcome;
import dev.plait.contract.internal.report.Result;
import dev.plait.contract.internal.schema.ComposedSchema;
import dev.plait.contract.internal.schema.Samples;
import dev.plait.contract.internal.schema.SamplesFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the contract, as the command and the JUnit API both set it up. */
public final class ContractRun {

    public static final long DEFAULT_SEED = 1;

    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> secondViewer = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable String url;
    private @Nullable Path supergraph;
    private @Nullable Path samples;
    private long seed = DEFAULT_SEED;
    private Consumer<Result> listener = result -> {};

    /** The subgraph whose contract is checked. Without one, that of every subgraph of the supergraph is. */
    public void url(@Nullable String url) {
        this.url = url;
    }

    public void supergraph(@Nullable Path file) {
        this.supergraph = file;
    }

    public void samples(@Nullable Path file) {
        this.samples = file;
    }

    public void header(String name, String value) {
        headers.put(name, value);
    }

    public void secondViewer(String name, String value) {
        secondViewer.put(name, value);
    }

    public void seed(long seed) {
        this.seed = seed;
    }

    /** Hears of each check as it ends. */
    public void listener(Consumer<Result> listener) {
        this.listener = listener;
    }

    /**
     * Runs every check.
     *
     * @throws ContractException if a subgraph or a file cannot be read
     */
    public List<Result> results() {
        Optional<ComposedSchema> composed = Optional.ofNullable(supergraph).map(ComposedSchema::read);
        Map<String, String> urls =
                new LinkedHashMap<>(composed.map(ComposedSchema::urls).orElse(Map.of()));
        if (url != null && !urls.containsValue(url)) {
            urls.put("", url);
        }
        List<CheckedSubgraph> members = connect(urls);
        SamplePool pool = new SamplePool(members);
        pool.fillGaps();
        Results results = new Results(listener);
        for (CheckedSubgraph member : members) {
            if (url == null || url.equals(member.subgraph().url())) {
                new SubgraphContract(member, pool, asSecondViewer(member.subgraph()), seed, results).run();
            }
            if (member.name().isEmpty()) {
                ProvidingField.all(member.schema())
                        .forEach(field -> results.add(
                                "subgraph",
                                field + " agrees with the owner",
                                Outcome.skipped("The owner is known only in a supergraph.")));
            }
        }
        composed.ifPresent(schema -> new SupergraphContract(schema, pool, results).run());
        return results.list();
    }

    private List<CheckedSubgraph> connect(Map<String, String> urls) {
        Map<String, Subgraph> subgraphs = new LinkedHashMap<>();
        urls.forEach((name, address) -> subgraphs.put(name, Subgraph.connect(new Endpoint(address, headers))));
        Samples given = samples == null
                ? Samples.NONE
                : SamplesFile.read(
                        samples,
                        subgraphs.values().stream().map(Subgraph::schema).toList());
        return subgraphs.entrySet().stream()
                .map(entry -> CheckedSubgraph.of(entry.getKey(), entry.getValue(), given))
                .toList();
    }

    private Optional<Subgraph> asSecondViewer(Subgraph subgraph) {
        Map<String, String> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        merged.putAll(headers);
        merged.putAll(secondViewer);
        return secondViewer.isEmpty() ? Optional.empty() : Optional.of(subgraph.seenBy(merged));
    }
}
