package dev.plait.gateway.internal.standalone;

import dev.plait.gateway.internal.ConfigurationException;
import picocli.CommandLine;

/** Starts the gateway's own jar. */
public final class GatewayMain {
    private GatewayMain() {}

    public static void main(String[] args) {
        CommandLine command = new CommandLine(new ServeCommand()).setCommandName("plait-gateway");
        command.getCommandSpec()
                .mixinStandardHelpOptions(true)
                .version("plait-gateway " + GatewayMain.class.getPackage().getImplementationVersion());
        command.setExpandAtFiles(false).setExecutionExceptionHandler((failure, line, parsed) -> {
            if (!(failure instanceof ConfigurationException)) {
                throw failure;
            }
            line.getErr().println("plait-gateway: " + failure.getMessage());
            return 1;
        });
        System.exit(command.execute(args));
    }
}
