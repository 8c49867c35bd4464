package dev.plait.organisation.internal.scim;

import java.util.List;

/** A SCIM filter, as {@code text}, for the users whose attribute has one of the values. */
record Filter(Attribute attribute, List<String> values, String text) {}
