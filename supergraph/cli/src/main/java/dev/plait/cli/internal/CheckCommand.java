package dev.plait.cli.internal;

import dev.plait.contract.internal.checks.ContractRun;
import dev.plait.contract.internal.report.JUnitReport;
import dev.plait.contract.internal.report.Result;
import dev.plait.contract.internal.report.TextReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Check how a running subgraph resolves its entities. Sends only queries.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "URL", arity = "0..1", description = "The subgraph's GraphQL endpoint.")
    private @Nullable String url;

    @Option(
            names = "--supergraph",
            paramLabel = "FILE",
            description =
                    "Also check its subgraphs against each other, at their routing URLs. Without a URL, check the contract of each.")
    private @Nullable Path supergraph;

    @Option(
            names = "--samples",
            paramLabel = "FILE",
            description = "Keys, arguments, @requires values and exclusions, as YAML or JSON.")
    private @Nullable Path samples;

    @Option(names = "--header", paramLabel = "'NAME: VALUE'", description = "A header for every request.")
    private List<String> headers = new ArrayList<>();

    @Option(
            names = "--second-viewer",
            paramLabel = "'NAME: VALUE'",
            description = "A header that makes a request another viewer's, who should see less.")
    private List<String> secondViewer = new ArrayList<>();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    private @Nullable Path junit;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Varies the batches and the made-up keys (default: ${DEFAULT-VALUE}).")
    private long seed = ContractRun.DEFAULT_SEED;

    @Override
    public Integer call() throws IOException {
        if (url == null && supergraph == null) {
            throw new ParameterException(spec.commandLine(), "Give a subgraph's URL, or --supergraph FILE");
        }
        ContractRun run = new ContractRun();
        run.url(url);
        run.supergraph(supergraph);
        run.samples(samples);
        run.seed(seed);
        run.listener(new CheckProgress(spec.commandLine().getErr(), System::nanoTime));
        split("--header", headers, run::header);
        split("--second-viewer", secondViewer, run::secondViewer);

        List<Result> results = run.results();
        spec.commandLine().getOut().print(TextReport.of(results, seed));
        spec.commandLine().getOut().flush();
        if (junit != null) {
            write(junit, JUnitReport.of(results));
        }
        return results.stream().anyMatch(result -> result.verdict().breaksContract()) ? 1 : 0;
    }

    private void split(String option, List<String> lines, BiConsumer<String, String> header) {
        for (String line : lines) {
            int colon = line.indexOf(':');
            if (colon < 1) {
                throw new ParameterException(spec.commandLine(), option + " takes 'NAME: VALUE', with a colon");
            }
            header.accept(
                    line.substring(0, colon).strip(), line.substring(colon + 1).strip());
        }
    }

    private static void write(Path file, String report) throws IOException {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, report);
        } catch (IOException e) {
            throw new IOException(file + " cannot be written: " + e, e);
        }
    }
}
