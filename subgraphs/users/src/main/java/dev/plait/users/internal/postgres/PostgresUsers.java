package dev.plait.users.internal.postgres;

import dev.plait.kit.Fields;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import dev.plait.users.internal.domain.BioKey;
import dev.plait.users.internal.domain.Language;
import dev.plait.users.internal.domain.User;
import dev.plait.users.internal.domain.UserChange;
import dev.plait.users.internal.domain.UserChange.Attribute;
import dev.plait.users.internal.domain.UserStore;
import io.r2dbc.spi.Parameters;
import io.r2dbc.spi.R2dbcType;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Users and their bios. */
@Component
final class PostgresUsers implements UserStore {

    private static final Columns<User> WHOLE = Columns.ofUsers(Fields.all());

    private final Database database;

    PostgresUsers(Database database) {
        this.database = database;
    }

    @Override
    public Flux<User> byIds(Set<String> ids, Fields fields) {
        Columns<User> columns = Columns.ofUsers(fields);
        return database.query(columns.select() + " where id = any($1)", columns.mapper(), Database.array(ids.stream()));
    }

    @Override
    public Flux<User> byEmails(Set<String> emails, Fields fields) {
        Columns<User> columns = Columns.ofUsers(fields.and(Fields.of("email")));
        return database.query(
                columns.select() + " where email = any($1)", columns.mapper(), Database.array(emails.stream()));
    }

    @Override
    public <P> Mono<Map<PageRequest<P>, Page<User>>> everyone(Set<PageRequest<P>> requests, Fields fields) {
        Columns<User> columns = Columns.ofUsers(fields);
        return Pages.read(
                database,
                requests,
                columns.select() + " where id > r.after order by id limit r.size",
                columns.mapper(),
                row -> Map.of());
    }

    @Override
    public Mono<Map<BioKey, String>> bios(Set<String> userIds, Set<Language> languages) {
        return database.query(
                        "select user_id, locale, text from bios where user_id = any($1) and locale = any($2)",
                        row -> Map.entry(
                                new BioKey(Columns.text(row, "user_id"), new Language(Columns.text(row, "locale"))),
                                Columns.text(row, "text")),
                        Database.array(userIds.stream()),
                        Database.array(languages.stream().map(Language::tag)))
                .collectMap(Map.Entry::getKey, Map.Entry::getValue);
    }

    @Override
    public Mono<User> insert(String id, UserChange change) {
        String sql =
                "insert into users (id, name, email, address, date_of_birth) values ($1, $2, $3, $4, $5::date) returning "
                        + WHOLE.list();
        return database.query(
                        sql,
                        WHOLE.mapper(),
                        id,
                        value(change, Attribute.NAME),
                        value(change, Attribute.EMAIL),
                        value(change, Attribute.ADDRESS),
                        value(change, Attribute.DATE_OF_BIRTH))
                .single()
                .delayUntil(user -> writeBios(id, change.bios()));
    }

    @Override
    public Mono<User> update(String id, UserChange change) {
        String sql = """
                update users set
                    name = case when 'NAME' = any($2) then $3 else name end,
                    email = case when 'EMAIL' = any($2) then $4 else email end,
                    address = case when 'ADDRESS' = any($2) then $5 else address end,
                    date_of_birth = case when 'DATE_OF_BIRTH' = any($2) then $6::date else date_of_birth end
                where id = $1 returning\s""" + WHOLE.list();
        return database.query(
                        sql,
                        WHOLE.mapper(),
                        id,
                        Database.array(change.values().keySet().stream().map(Attribute::name)),
                        value(change, Attribute.NAME),
                        value(change, Attribute.EMAIL),
                        value(change, Attribute.ADDRESS),
                        value(change, Attribute.DATE_OF_BIRTH))
                .singleOrEmpty()
                .delayUntil(user -> writeBios(id, change.bios()));
    }

    @Override
    public Mono<Boolean> pin(String id) {
        return database.query("select from users where id = $1 for key share", row -> true, id)
                .hasElements();
    }

    @Override
    public Mono<Boolean> lock(String id) {
        return database.query("select from users where id = $1 for update", row -> true, id)
                .hasElements();
    }

    @Override
    public Mono<Void> delete(String id) {
        return database.execute("delete from users where id = $1", id).then();
    }

    private Mono<Long> writeBios(String id, Map<Language, @Nullable String> bios) {
        if (bios.isEmpty()) {
            return Mono.empty();
        }
        String sql = """
                with sent (locale, text) as (select * from unnest($2::text[], $3::text[])),
                removed as (delete from bios where user_id = $1 and locale in (select locale from sent where text is null))
                insert into bios (user_id, locale, text) select $1, locale, text from sent where text is not null
                on conflict (user_id, locale) do update set text = excluded.text""";
        return database.execute(
                sql,
                id,
                Database.array(bios.keySet().stream().map(Language::tag)),
                bios.values().toArray(String[]::new));
    }

    private static Object value(UserChange change, Attribute attribute) {
        return Parameters.in(R2dbcType.VARCHAR, change.values().get(attribute));
    }
}
