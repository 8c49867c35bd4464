package dev.plait.contract.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One check of one subject.
 *
 * @param subject an entity with one of its keys, or a subgraph
 * @param check the rule, worded as what holds when it passes
 */
public record Result(String subject, String check, Outcome outcome) {

    public static Map<String, List<Result>> bySubject(List<Result> results) {
        return results.stream().collect(groupingBy(Result::subject, LinkedHashMap::new, toList()));
    }

    public Verdict verdict() {
        return outcome.verdict();
    }
}
