package dev.plait.contract.internal.checks;

import dev.plait.common.internal.fieldset.FieldSet;
import dev.plait.contract.internal.Json;
import dev.plait.contract.internal.client.NoAnswerException;
import dev.plait.contract.internal.client.Reference;
import dev.plait.contract.internal.client.Subgraph;
import dev.plait.contract.internal.report.Outcome;
import dev.plait.contract.internal.schema.SchemaType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The checks of one subgraph, in order. */
final class SubgraphContract {

    private static final String FOUND = "finds its samples";

    private final CheckedSubgraph member;
    private final Subgraph subgraph;
    private final SamplePool pool;
    private final Optional<ViewerCheck> viewers;
    private final long seed;
    private final Results results;
    private final List<EntitySamples> sampledKeys = new ArrayList<>();

    SubgraphContract(
            CheckedSubgraph member, SamplePool pool, Optional<Subgraph> secondViewer, long seed, Results results) {
        this.member = member;
        this.subgraph = member.subgraph();
        this.pool = pool;
        this.viewers = secondViewer.map(ViewerCheck::new);
        this.seed = seed;
        this.results = results;
    }

    void run() {
        List<EntityKey> subjects = EntityKey.all(member.selections());
        if (subjects.isEmpty()) {
            results.add(
                    member.label("subgraph"),
                    "resolves entities",
                    Outcome.skipped("The schema has no resolvable @key."));
            return;
        }
        viewers.ifPresent(check -> subjects.stream()
                .filter(subject -> !isExcluded(subject))
                .forEach(subject -> check.readFirst(subject, candidates(subject))));
        for (EntityKey subject : subjects) {
            String label = member.label(subject.toString());
            try {
                sample(subject, label).ifPresent(sampled -> check(sampled, label));
            } catch (NoAnswerException e) {
                results.add(label, FOUND, Results.unanswered(e));
            }
        }
        checkAsWhole(member.label("subgraph"));
    }

    private Optional<EntitySamples> sample(EntityKey subject, String label) {
        if (isExcluded(subject)) {
            results.add(label, FOUND, Outcome.skipped("The samples exclude it."));
            return Optional.empty();
        }
        List<Reference> candidates = candidates(subject);
        if (candidates.isEmpty()) {
            String error = member.discovery()
                    .firstError()
                    .map(message -> " The search met the error \"" + message + "\".")
                    .orElse("");
            results.add(
                    label,
                    FOUND,
                    Outcome.notChecked("No sample key was found. Give two under `entities` in the samples." + error));
            return Optional.empty();
        }
        viewers.ifPresent(check -> check.readFirst(subject, candidates));
        EntitySamples sampled = new EntitySamples(subgraph, subject, candidates, seed);
        List<Reference> promised = subgraph.schema().isHomeOf(subject.type())
                ? subject.references(pool.given(member, subject.type()))
                : List.of();
        results.add(label, FOUND, ShapeChecks.found(sampled, promised));
        return Optional.of(sampled).filter(found -> !found.samples().isEmpty());
    }

    private void check(EntitySamples sampled, String label) {
        EntityKey subject = sampled.subject();
        sampledKeys.add(sampled);
        results.run(label, "answers every field", () -> FieldCoverage.check(sampled));
        results.run(label, "answers in the order asked", () -> ShapeChecks.order(sampled));
        results.run(label, "answers a repeated key in each place", () -> ShapeChecks.repeats(sampled));
        results.run(label, "answers a large batch in full", () -> ShapeChecks.large(sampled));
        results.run(label, "gives null for an unknown key, in its own place", () -> AbsenceChecks.unknown(sampled));
        results.run(label, "keeps a malformed key from its neighbours", () -> AbsenceChecks.malformed(sampled));
        results.run(label, "gives in a batch what it gives one by one", () -> AgreementChecks.batch(sampled));
        for (FieldSet other : subgraph.schema().resolvableKeys(subject.type())) {
            if (!other.equals(subject.key())) {
                results.run(
                        label,
                        "finds the same object as @key(" + other + ")",
                        () -> AgreementChecks.otherKey(sampled, other));
            }
        }
        for (SchemaType entityInterface : InterfaceChecks.interfacesOf(subject)) {
            results.run(
                    label,
                    "is the same object through " + entityInterface.name(),
                    () -> InterfaceChecks.throughInterface(sampled, entityInterface));
        }
        if (subject.type().isAbstract()) {
            results.run(
                    label, "is the same object as its implementation", () -> InterfaceChecks.asImplementation(sampled));
        }
        results.run(label, "gives a field alone as with the others", () -> AgreementChecks.fieldAlone(sampled));
        results.run(
                label,
                "agrees with the root fields",
                () -> AgreementChecks.root(sampled, member.discovery().routesTo(subject.type())));
        if (CallChecks.isTraced(sampled)) {
            results.run(label, "batches its source calls", () -> CallChecks.growth(sampled));
            results.run(label, "calls no source for the key alone", () -> CallChecks.keysAlone(sampled));
        }
        viewers.ifPresent(check -> results.run(label, "keeps two viewers apart", () -> check.readAgain(sampled)));
    }

    private void checkAsWhole(String label) {
        results.run(label, "answers an empty batch", () -> ShapeChecks.empty(subgraph));
        Map<String, EntitySamples> byType = new LinkedHashMap<>();
        sampledKeys.forEach(
                sampled -> byType.putIfAbsent(sampled.subject().type().name(), sampled));
        if (byType.size() > 1) {
            results.run(
                    label,
                    "answers a batch of mixed types",
                    () -> ShapeChecks.mixed(subgraph, List.copyOf(byType.values())));
        }
        if (!sampledKeys.isEmpty() && sampledKeys.stream().noneMatch(CallChecks::isTraced)) {
            results.add(
                    label,
                    "batches its source calls",
                    Outcome.skipped(
                            "The subgraph offers no trace extension. On the kit, set plait.trace.enabled=true."));
        }
    }

    /** The pool's samples, or else what the subgraph answered when it was given another key, or an interface, of the entity. */
    private List<Reference> candidates(EntityKey subject) {
        List<Reference> pooled = subject.references(pool.all(member, subject.type()));
        if (pooled.size() > 1) {
            return pooled;
        }
        List<JsonNode> objects = new ArrayList<>(pool.all(member, subject.type()));
        sampledKeys.stream()
                .filter(sampled -> sampled.subject().type().equals(subject.type())
                        || subgraph.schema()
                                .isA(subject.type().name(), sampled.subject().type()))
                .flatMap(sampled -> sampled.samples().stream())
                .map(sample -> subgraph.alone(sample).entity())
                .filter(entity -> subgraph.schema().isA(Json.text(entity.path(Json.TYPENAME)), subject.type()))
                .forEach(objects::add);
        return subject.references(objects);
    }

    private boolean isExcluded(EntityKey subject) {
        return member.selections().samples().excludes(subject.type().name());
    }
}
