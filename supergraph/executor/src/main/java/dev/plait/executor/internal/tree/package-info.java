/** The data of one request, merged from the subgraphs' replies. */
@NullMarked
package dev.plait.executor.internal.tree;

import org.jspecify.annotations.NullMarked;
