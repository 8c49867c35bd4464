package dev.plait.documents.internal.redis;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.plait.documents.internal.domain.WriteNotice;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** A notice as JSON. The format's version is part of each type name, so instances of two releases can run together. */
final class NoticeFormat {

    private static final Logger log = LoggerFactory.getLogger(NoticeFormat.class);
    private static final JsonMapper JSON = JsonMapper.builder()
            .addMixIn(WriteNotice.class, Tagged.class)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    private NoticeFormat() {}

    static String write(WriteNotice notice) {
        return JSON.writeValueAsString(notice);
    }

    /** What cannot be read may have been a change, and so reads as a gap. */
    static WriteNotice read(String message) {
        try {
            return JSON.treeToValue(JSON.readTree(message).asObject(), WriteNotice.class);
        } catch (JacksonException e) {
            // The exception's message could quote a document.
            log.warn(
                    "A change notice is damaged or from a newer Plait ({})",
                    e.getClass().getSimpleName());
            return new WriteNotice.Gap(null);
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = WriteNotice.Begun.class, name = "begun.v1"),
        @JsonSubTypes.Type(value = WriteNotice.Done.class, name = "done.v1"),
        @JsonSubTypes.Type(value = WriteNotice.Closed.class, name = "closed.v1"),
        @JsonSubTypes.Type(value = WriteNotice.Gap.class, name = "gap.v1")
    })
    private interface Tagged {}
}
