package dev.plait.kit.internal.boot;

import dev.plait.kit.Entity;
import dev.plait.kit.Loader;
import dev.plait.kit.ViewerResolver;
import dev.plait.kit.internal.auth.JwtSettings;
import dev.plait.kit.internal.auth.Tokens;
import dev.plait.kit.internal.errors.SetupException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/**
 * How this application learns who is asking.
 *
 * @param tokens the kit's verifier, unless the application authenticates by itself
 * @param resolver the application's own bean
 * @param springSecurity whether the application has a security filter chain
 * @param viewerRequired whether every root field needs a viewer
 */
record Access(
        @Nullable Tokens tokens, @Nullable ViewerResolver resolver, boolean springSecurity, boolean viewerRequired) {

    private static final List<String> FILTER_CHAINS = List.of(
            "org.springframework.security.web.SecurityFilterChain",
            "org.springframework.security.web.server.SecurityWebFilterChain");

    static Access of(JwtSettings jwt, Environment environment, ListableBeanFactory beans) {
        ViewerResolver resolver = beans.getBeanProvider(ViewerResolver.class).getIfAvailable();
        boolean springSecurity = FILTER_CHAINS.stream().anyMatch(name -> has(beans, name));
        // A key that is set but empty, as from a missing variable, must not leave the subgraph to a chain that permits
        // all.
        boolean keyIntended = jwt.verifiesTokens()
                || KitProperties.hasKey(environment)
                || KitProperties.anySet(environment, "plait.jwt", "plait.jwt.required");
        if (keyIntended && resolver != null) {
            throw new SetupException(
                    "Both a ViewerResolver bean and the keys under plait.jwt would name the viewer; remove one");
        }
        boolean requiredIsSet = environment.containsProperty("plait.jwt.required");
        boolean ownSecurity = springSecurity || resolver != null || has(beans, TestSlice.class);
        if (keyIntended || (!ownSecurity && (requiredIsSet || has(beans, Entity.class) || has(beans, Loader.class)))) {
            return new Access(new Tokens(jwt), null, springSecurity, jwt.required());
        }
        return new Access(null, resolver, springSecurity, requiredIsSet && jwt.required());
    }

    /** For a class that the application may lack. */
    static boolean has(ListableBeanFactory beans, String type) {
        return ClassUtils.isPresent(type, null) && has(beans, ClassUtils.resolveClassName(type, null));
    }

    static boolean has(ListableBeanFactory beans, Class<?> type) {
        return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false).length > 0;
    }
}
