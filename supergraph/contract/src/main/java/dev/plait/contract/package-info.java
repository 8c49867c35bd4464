/** Contract tests for the entity resolution of any Federation subgraph. */
@NullMarked
package dev.plait.contract;

import org.jspecify.annotations.NullMarked;
