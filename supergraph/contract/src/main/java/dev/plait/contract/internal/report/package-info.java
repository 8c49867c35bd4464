/** Results, as text and as JUnit XML. */
@NullMarked
package dev.plait.contract.internal.report;

import org.jspecify.annotations.NullMarked;
