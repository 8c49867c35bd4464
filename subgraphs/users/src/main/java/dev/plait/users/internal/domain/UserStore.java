package dev.plait.users.internal.domain;

import dev.plait.kit.Fields;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.util.Map;
import java.util.Set;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Where users are kept. Each read is one statement, however many keys it has, and reads only the given fields. */
public interface UserStore {

    Flux<User> byIds(Set<String> ids, Fields fields);

    /** The users with exactly these addresses; each holds its email. */
    Flux<User> byEmails(Set<String> emails, Fields fields);

    /** Pages of everyone, by id. */
    <P> Mono<Map<PageRequest<P>, Page<User>>> everyone(Set<PageRequest<P>> requests, Fields fields);

    /** The bios that these users have in these languages. */
    Mono<Map<BioKey, String>> bios(Set<String> userIds, Set<Language> languages);

    /** Fails with {@code CONFLICT} if the id or the email is taken. */
    Mono<User> insert(String id, UserChange change);

    /** Empty if there is no such user; fails with {@code CONFLICT} if the email is taken. */
    Mono<User> update(String id, UserChange change);

    /** Whether the user exists. They then stay until the transaction ends. */
    Mono<Boolean> pin(String id);

    /** Whether the user exists. Nobody else can then pin them until the transaction ends. */
    Mono<Boolean> lock(String id);

    /** Deletes the user with their bios and memberships. */
    Mono<Void> delete(String id);
}
