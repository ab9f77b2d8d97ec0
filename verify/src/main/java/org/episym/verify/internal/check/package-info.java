/** Certified evaluation of a claim at one point. Only what fails here is ever called refuted. */
@NullMarked
package org.episym.verify.internal.check;

import org.jspecify.annotations.NullMarked;
