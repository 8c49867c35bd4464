package dev.plait.gateway.internal.settings;

import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** Binds the settings strictly: one that is unknown, or whose value does not fit, is named with its place. */
public final class SettingsBinder {
    static final String PREFIX = "plait.gateway";
    static final Bindable<GatewaySettings> SETTINGS = Bindable.of(GatewaySettings.class);

    private SettingsBinder() {}

    /** Of the sources, the first has the last word. */
    public static GatewaySettings bind(Iterable<PropertySource<?>> sources, PlaceholdersResolver placeholders) {
        List<ConfigurationPropertySource> adapted = new ArrayList<>();
        for (PropertySource<?> source : sources) {
            ConfigurationPropertySource properties = ConfigurationPropertySource.from(source);
            if (properties == null) {
                continue;
            }
            adapted.add(properties);
            if (source instanceof EnumerablePropertySource<?> enumerable) {
                new SourceCheck(enumerable, properties).run(placeholders);
            }
        }
        GatewaySettings settings =
                new Binder(adapted, placeholders).bindOrCreate(PREFIX, SETTINGS, new SourceCheck.EmptyIsAbsent());
        SettingsRules.check(settings);
        return settings;
    }
}
