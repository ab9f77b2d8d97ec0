/** The value of any expression of the language. */
@NullMarked
package org.episym.verify.internal.query;

import org.jspecify.annotations.NullMarked;
