package dev.plait.documents.internal.elasticsearch;

import co.elastic.clients.elasticsearch._types.FieldValue;
import co.elastic.clients.elasticsearch._types.SortOrder;
import co.elastic.clients.elasticsearch._types.query_dsl.BoolQuery;
import co.elastic.clients.elasticsearch._types.query_dsl.Operator;
import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import co.elastic.clients.elasticsearch._types.query_dsl.TextQueryType;
import co.elastic.clients.elasticsearch.core.msearch.MultisearchBody;
import co.elastic.clients.elasticsearch.core.search.Highlight;
import co.elastic.clients.elasticsearch.core.search.HighlighterEncoder;
import co.elastic.clients.elasticsearch.core.search.Hit;
import co.elastic.clients.elasticsearch.core.search.HitsMetadata;
import dev.plait.documents.internal.domain.Condition;
import dev.plait.documents.internal.domain.DocumentView;
import dev.plait.documents.internal.domain.Listing;
import dev.plait.documents.internal.domain.Place;
import dev.plait.kit.Fields;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns a page into a search, and the hits back into that page. */
final class Searches {

    /** Whole numbers, and the similarity adds nothing else, so that a rank is a whole number too. */
    private static final List<String> WEIGHTED_TEXT = List.of("title^3", "content");

    private static final Highlight HIGHLIGHT = Highlight.of(highlight -> highlight
            .encoder(HighlighterEncoder.Html)
            .preTags("<mark>")
            .postTags("</mark>")
            .fields("title", whole -> whole.numberOfFragments(0))
            .fields("content", passages -> passages.numberOfFragments(3).fragmentSize(160)));

    private Searches() {}

    static MultisearchBody search(PageRequest<Listing> page, Condition condition, Fields fields) {
        String text = page.parent().text();
        BoolQuery.Builder query = new BoolQuery.Builder()
                .filter(filters(condition instanceof Condition.AllOf all ? all.conditions() : List.of(condition)));
        MultisearchBody.Builder search = new MultisearchBody.Builder()
                // One more than asked for shows whether another page follows.
                .size(page.first() + 1)
                .source(source -> source.filter(filter -> filter.includes(SourceFields.of(fields))))
                // Counting visits every match; without it a list stops when its page is full.
                .trackTotalHits(track -> track.enabled(fields.has("totalCount")));
        if (text != null) {
            query.must(words -> words.multiMatch(match -> match.query(text)
                            .fields(WEIGHTED_TEXT)
                            .type(TextQueryType.CrossFields)
                            .operator(Operator.And)))
                    .should(phrase -> phrase.multiMatch(
                            match -> match.query(text).fields(WEIGHTED_TEXT).type(TextQueryType.Phrase)));
            search.sort(sort -> sort.score(score -> score.order(SortOrder.Desc)));
            if (fields.has("highlights")) {
                search.highlight(HIGHLIGHT);
            }
        }
        search.sort(sort -> sort.field(field -> field.field("createdAt").order(SortOrder.Desc)))
                .sort(sort -> sort.field(field -> field.field("id").order(SortOrder.Desc)));
        Place.before(page).ifPresent(place -> search.searchAfter(sortValues(place)));
        return search.query(query.build()).build();
    }

    static Page<DocumentView> page(PageRequest<Listing> page, HitsMetadata<DocumentView> hits) {
        return new Page<>(
                hits.hits().stream().limit(page.first()).map(Searches::edge).toList(),
                hits.hits().size() > page.first(),
                hits.total() == null ? null : hits.total().value());
    }

    private static Query filter(Condition condition) {
        if (condition instanceof Condition.AllOf all) {
            return Query.of(query -> query.bool(bool -> bool.filter(filters(all.conditions()))));
        }
        if (condition instanceof Condition.AnyOf any) {
            return Query.of(query ->
                    query.bool(bool -> bool.should(filters(any.conditions())).minimumShouldMatch("1")));
        }
        Condition.In in = (Condition.In) condition;
        String field = SourceFields.of(in.attribute().field());
        List<FieldValue> values = in.values().stream().map(FieldValue::of).toList();
        // Lucene reads a single term's matches lazily, where it may gather those of several up front.
        return values.size() == 1
                ? Query.of(query -> query.term(term -> term.field(field).value(values.get(0))))
                : Query.of(query -> query.terms(terms -> terms.field(field).terms(list -> list.value(values))));
    }

    private static List<Query> filters(List<Condition> conditions) {
        return conditions.stream().map(Searches::filter).toList();
    }

    private static List<FieldValue> sortValues(Place place) {
        return Stream.concat(
                        Stream.ofNullable(place.rank()).map(rank -> FieldValue.of(rank.doubleValue())),
                        Stream.of(FieldValue.of(place.createdAt()), FieldValue.of(place.id())))
                .toList();
    }

    private static Page.Edge<DocumentView> edge(Hit<DocumentView> hit) {
        List<FieldValue> sort = hit.sort();
        Place place = new Place(
                sort.size() == 3 ? Math.round(sort.get(0).doubleValue()) : null,
                sort.get(sort.size() - 2).longValue(),
                sort.get(sort.size() - 1).stringValue());
        List<String> highlights = Stream.of("title", "content")
                .flatMap(field -> hit.highlight().getOrDefault(field, List.of()).stream())
                .toList();
        return new Page.Edge<>(Objects.requireNonNull(hit.source()), place.cursor(), Map.of("highlights", highlights));
    }
}
