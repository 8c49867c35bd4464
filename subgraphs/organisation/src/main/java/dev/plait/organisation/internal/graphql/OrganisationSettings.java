package dev.plait.organisation.internal.graphql;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The directory reports no changes, so {@code cacheTtl} is how long one may go unseen where Redis is configured. */
@ConfigurationProperties("plait.organisation")
record OrganisationSettings(@DefaultValue("1m") Duration cacheTtl) {}
