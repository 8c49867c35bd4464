/** What every part of the contract shares. */
@NullMarked
package dev.plait.contract.internal;

import org.jspecify.annotations.NullMarked;
