package dev.plait.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.gateway.internal.standalone.ServeCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point. A subcommand prints to its command line's {@code getOut()} and {@code getErr()}, and returns its exit
 * code. It may also throw: a {@link ParameterException} is wrong usage, and any other exception is printed as one line.
 */
@Command(
        name = "plait",
        description = "Apollo Federation in Java, end to end.",
        mixinStandardHelpOptions = true,
        versionProvider = Plait.Version.class,
        scope = ScopeType.INHERIT,
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit codes: 0 fine, 1 the input is at fault, 2 wrong usage.")
public final class Plait {

    private static final int FAULT = 1;
    private static final int WRONG_USAGE = 2;

    private Plait() {}

    public static void main(String[] arguments) {
        System.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), arguments));
    }

    // Lambdas, not constructor references: those would load every command's class, and most commands run without the
    // libraries of the others.
    private static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        // dev and token
        commands.put("dev", () -> new DevCommand());
        commands.put("token", () -> new TokenCommand());

        // compose and diff
        commands.put("compose", () -> new ComposeCommand());
        commands.put("diff", () -> new DiffCommand());

        // serve and plan
        commands.put("serve", () -> new ServeCommand());
        commands.put("plan", () -> new PlanCommand());

        // check
        commands.put("check", () -> new CheckCommand());

        return commands;
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine plait = new CommandLine(new Plait());
        Map<String, Supplier<Object>> commands = commands();
        String first = arguments.length == 0 ? "" : arguments[0];
        if (commands.containsKey(first)) {
            plait.addSubcommand(first, commands.get(first).get());
        } else if (!first.equals("--version") && !first.equals("-V")) {
            commands.forEach((name, command) -> plait.addSubcommand(name, command.get()));
        }
        if (arguments.length == 0) {
            plait.usage(err);
            return WRONG_USAGE;
        }
        int exitCode = plait.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, given) -> reportUsage(wrong, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
                .execute(arguments);
        if (out.checkError()) {
            err.println("plait: standard output could not be written");
            exitCode = FAULT;
        }
        err.flush();
        return exitCode;
    }

    private static int reportUsage(ParameterException wrong, PrintWriter err) {
        String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
        err.printf("plait: %s (see '%s --help')%n", wrong.getMessage(), command);
        UnmatchedArgumentException.printSuggestions(wrong, err);
        return WRONG_USAGE;
    }

    private static int report(Exception failure, PrintWriter err) {
        err.println("plait: " + (failure.getMessage() == null ? failure : failure.getMessage()));
        if (System.getenv("PLAIT_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return FAULT;
    }

    // Not System.out, which hides write errors and on JDK 17 takes its encoding from the locale.
    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"plait " + Plait.class.getPackage().getImplementationVersion()};
        }
    }
}
