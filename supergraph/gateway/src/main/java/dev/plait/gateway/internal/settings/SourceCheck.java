package dev.plait.gateway.internal.settings;

import static dev.plait.gateway.internal.settings.SettingsBinder.PREFIX;

import dev.plait.gateway.internal.ConfigurationException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.util.PlaceholderResolutionException;

/**
 * Binds one source by itself to find what is wrong in it. Boot's own strict handler cannot do this for environment
 * variables, where one setting has several spellings.
 */
final class SourceCheck {
    private static final Pattern OURS = Pattern.compile("(?i)plait[._]gateway[._].*");

    /** What Kubernetes sets by itself beside a service named plait-gateway. */
    private static final Pattern SERVICE_LINK =
            Pattern.compile("PLAIT_GATEWAY_(SERVICE_(HOST|PORT)\\w*=.*|PORT_\\d+_\\w+=.*|PORT=tcp://.*)");

    private final EnumerablePropertySource<?> source;
    private final ConfigurationPropertySource properties;
    private final Set<String> unused = new LinkedHashSet<>();
    private final List<ConfigurationPropertyName> known = new ArrayList<>();

    SourceCheck(EnumerablePropertySource<?> source, ConfigurationPropertySource properties) {
        this.source = source;
        this.properties = properties;
    }

    void run(PlaceholdersResolver placeholders) {
        Arrays.stream(source.getPropertyNames())
                .filter(OURS.asMatchPredicate())
                .filter(key -> !SERVICE_LINK
                        .matcher(key + "=" + source.getProperty(key))
                        .matches())
                .forEach(unused::add);
        if (unused.isEmpty()) {
            return;
        }
        try {
            new Binder(List.of(properties), placeholders).bind(PREFIX, SettingsBinder.SETTINGS, new Recorder());
        } catch (BindException e) {
            throw new ConfigurationException(explain(e), e);
        }
        if (!unused.isEmpty()) {
            throw new ConfigurationException(
                    String.join("\n", unused.stream().map(this::unknown).toList()));
        }
    }

    private String explain(BindException failure) {
        if (failure.getCause() instanceof UnboundConfigurationPropertiesException unbound) {
            return unknown(key(unbound.getUnboundProperties().iterator().next()));
        }
        ConfigurationProperty property = failure.getProperty();
        String key = property != null ? key(property) : failure.getName().toString();
        if (failure.getCause() instanceof PlaceholderResolutionException missing) {
            return place(key) + shortName(key) + ": " + missing.getMessage();
        }
        Class<?> type = failure.getTarget().getType().toClass();
        return place(key) + shortName(key) + " must be " + describe(type);
    }

    private static String describe(Class<?> type) {
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT);
        }
        return switch (type.getSimpleName()) {
            case "boolean" -> "true or false";
            case "int", "Integer", "Long" -> "a whole number";
            case "double" -> "a number such as 0.5";
            case "Duration" -> "a time with its unit, such as 500ms or 30s";
            case "DataSize" -> "a size such as 512KB or 2MB";
            case "URI" -> "a URL";
            case "String" -> "text";
            case "List" -> "a list";
            default -> "a section with settings under it";
        };
    }

    private String unknown(String key) {
        ConfigurationPropertyName name = ConfigurationPropertyName.adapt(key, '.');
        List<String> siblings = List.of();
        for (ConfigurationPropertyName parent = name.getParent();
                siblings.isEmpty() && !parent.isEmpty();
                parent = parent.getParent()) {
            siblings = known.stream()
                    .filter(parent::isParentOf)
                    .map(child -> child.getLastElement(ConfigurationPropertyName.Form.DASHED))
                    .filter(child -> !child.equals("0"))
                    .distinct()
                    .toList();
        }
        String hint = siblings.isEmpty() ? "" : "; known at that level: " + String.join(", ", siblings);
        return place(key) + "unknown setting " + shortName(key) + hint;
    }

    private String place(String key) {
        if (OriginLookup.getOrigin(source, key) instanceof TextResourceOrigin text && text.getLocation() != null) {
            return source.getName() + ":" + (text.getLocation().getLine() + 1) + ": ";
        }
        return "";
    }

    private static String shortName(String key) {
        return key.startsWith(PREFIX + ".") ? key.substring(PREFIX.length() + 1) : key;
    }

    private static String key(ConfigurationProperty property) {
        return property.getOrigin() instanceof PropertySourceOrigin origin
                ? origin.getPropertyName()
                : property.getName().toString();
    }

    /** A section with nothing under it reads as an empty text, and stands for its defaults. */
    static class EmptyIsAbsent implements BindHandler {
        @Override
        public @Nullable Object onFailure(
                ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error)
                throws Exception {
            ConfigurationProperty property = context.getConfigurationProperty();
            if (property != null
                    && property.getName().equals(name)
                    && property.getValue().toString().isEmpty()) {
                return null;
            }
            throw error;
        }
    }

    private final class Recorder extends EmptyIsAbsent {
        @Override
        public <T> Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
            known.add(name);
            ConfigurationProperty property = properties.getConfigurationProperty(name);
            if (property != null) {
                unused.remove(key(property));
            }
            return target;
        }

        @Override
        public Object onSuccess(
                ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
            ConfigurationProperty property = context.getConfigurationProperty();
            if (result instanceof Duration && property != null) {
                Object text = context.getBinder()
                        .bind(name, Bindable.of(String.class))
                        .orElse("");
                if (String.valueOf(text).strip().matches("[-+]?\\d+")) {
                    throw new IllegalArgumentException("30 may mean seconds or milliseconds");
                }
            }
            return result;
        }
    }
}
