package dev.plait.documents.internal;

import dev.plait.documents.internal.domain.Document;
import dev.plait.documents.internal.domain.Visibility;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Random users, projects and documents, with the access rule stated anew so that it can judge the product's. */
final class World {

    final Random random;
    final String word = SubgraphTest.unique("world");
    final List<String> users = names("user", 4);
    final List<String> projects = names("project", 3);

    /** Newest first. */
    final List<Document> documents;

    private final Map<String, Set<String>> memberships = new HashMap<>();

    World(long seed) {
        random = new Random(seed);
        users.forEach(user -> setProjects(user, some(projects, 2)));
        documents = names("document", 40).stream()
                .map(this::document)
                .sorted(Comparator.comparing(Document::createdAt)
                        .thenComparing(Document::id)
                        .reversed())
                .toList();
        SubgraphTest.store(documents);
    }

    void setProjects(String user, List<String> ids) {
        memberships.put(user, Set.copyOf(ids));
        Instance.USERS.setProjects(user, Set.copyOf(ids));
    }

    boolean mayRead(String user, Document document) {
        boolean named =
                document.authorId().equals(user) || document.sharedWith().contains(user);
        return switch (document.visibility()) {
            case PRIVATE -> named;
            case PROJECT -> named || memberships.get(user).contains(document.projectId());
            case EVERYONE -> true;
        };
    }

    /** Private and project documents come twice as often as public ones. */
    Visibility visibility() {
        return one(List.of(
                Visibility.PRIVATE, Visibility.PRIVATE, Visibility.PROJECT, Visibility.PROJECT, Visibility.EVERYONE));
    }

    <T> T one(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    <T> List<T> some(List<T> choices, int oneIn) {
        return choices.stream().filter(choice -> random.nextInt(oneIn) == 0).toList();
    }

    private Document document(String id) {
        // Few distinct times, so that the id often decides the order.
        Instant at = SubgraphTest.START.plusMillis(random.nextInt(10));
        return new Document(
                id,
                one(projects),
                one(users),
                "Title of " + id,
                word + " secret of " + id,
                visibility(),
                some(users, 6),
                1,
                at,
                at);
    }

    private List<String> names(String stem, int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> "%s%s%02d".formatted(word, stem, n))
                .toList();
    }
}
