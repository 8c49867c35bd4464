package dev.plait.stores.internal.scim;

import com.github.tomakehurst.wiremock.extension.Extension;
import com.github.tomakehurst.wiremock.extension.ExtensionFactory;
import com.github.tomakehurst.wiremock.extension.WireMockServices;
import java.nio.file.Path;
import java.util.List;

/** How WireMock finds the player, through {@link java.util.ServiceLoader}. */
public final class ScimExtension implements ExtensionFactory {
    @Override
    public List<Extension> create(WireMockServices services) {
        Path root = Path.of(services.getOptions().filesRoot().getPath());
        return List.of(new ScimPlayer(new ScimFolder(root)));
    }
}
