package dev.plait.contract.internal.checks;

import dev.plait.contract.internal.client.NoAnswerException;
import dev.plait.contract.internal.report.Outcome;
import dev.plait.contract.internal.report.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs checks and collects their results. A request that hangs or is cut off fails its check, and the run goes on. */
final class Results {

    private final List<Result> results = new ArrayList<>();
    private final Consumer<Result> listener;

    Results(Consumer<Result> listener) {
        this.listener = listener;
    }

    void add(String subject, String check, Outcome outcome) {
        Result result = new Result(subject, check, outcome);
        results.add(result);
        listener.accept(result);
    }

    void run(String subject, String check, Supplier<Outcome> body) {
        try {
            add(subject, check, body.get());
        } catch (NoAnswerException e) {
            add(subject, check, unanswered(e));
        }
    }

    static Outcome unanswered(NoAnswerException e) {
        return Fault.unanswered(String.valueOf(e.getMessage()), e.request()).outcome();
    }

    List<Result> list() {
        return List.copyOf(results);
    }
}
