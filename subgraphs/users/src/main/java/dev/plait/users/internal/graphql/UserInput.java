package dev.plait.users.internal.graphql;

import dev.plait.kit.SubgraphException;
import dev.plait.users.internal.domain.Language;
import dev.plait.users.internal.domain.UserChange;
import dev.plait.users.internal.domain.UserChange.Attribute;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.data.ArgumentValue;

/** {@code CreateUserInput} or {@code UpdateUserInput}, which tells a field that is left out from one that is null. */
record UserInput(
        @Nullable String id,
        ArgumentValue<String> name,
        ArgumentValue<String> email,
        ArgumentValue<String> address,
        ArgumentValue<String> dateOfBirth,
        ArgumentValue<String> bio,
        @Nullable List<TranslatedBio> translatedBios) {

    record TranslatedBio(String locale, @Nullable String text) {}

    UserChange toChange() {
        Map<Attribute, @Nullable String> values = new EnumMap<>(Attribute.class);
        putIfSent(values, Attribute.NAME, name);
        putIfSent(values, Attribute.EMAIL, email);
        putIfSent(values, Attribute.ADDRESS, address);
        putIfSent(values, Attribute.DATE_OF_BIRTH, dateOfBirth);

        Map<Language, @Nullable String> bios = new HashMap<>();
        putIfSent(bios, Language.DEFAULT, bio);
        for (TranslatedBio translation : Objects.requireNonNullElse(translatedBios, List.<TranslatedBio>of())) {
            Language language = Language.of(translation.locale());
            if (bios.containsKey(language)) {
                throw SubgraphException.badInput("translatedBios has " + translation.locale() + " twice");
            }
            bios.put(language, translation.text());
        }
        return new UserChange(values, bios);
    }

    private static <K> void putIfSent(Map<K, @Nullable String> target, K key, ArgumentValue<String> value) {
        if (!value.isOmitted()) {
            target.put(key, value.value());
        }
    }
}
