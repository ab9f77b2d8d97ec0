/**
 * Results as documents. A {@link org.episym.report.Report} in one format is filled with {@link
 * org.episym.report.Section}s, which put the results of the other modules into words, tables and
 * figures.
 */
@NullMarked
package org.episym.report;

import org.jspecify.annotations.NullMarked;
