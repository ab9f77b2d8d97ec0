/** The search for counterexamples. It works in doubles, and proposes points that others certify. */
@NullMarked
package org.episym.verify.internal.search;

import org.jspecify.annotations.NullMarked;
