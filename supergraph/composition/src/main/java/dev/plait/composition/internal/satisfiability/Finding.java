package dev.plait.composition.internal.satisfiability;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Element;

/** A field or type that some query cannot get. */
record Finding(Code code, Element subject, String message) {}
