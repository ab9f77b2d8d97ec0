/** Checks each derivation against a route that shares no algebra with it. */
@NullMarked
package org.episym.verify.internal.crosscheck;

import org.jspecify.annotations.NullMarked;
