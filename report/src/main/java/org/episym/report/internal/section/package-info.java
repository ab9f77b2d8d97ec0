/** What every section is given: the context of the run, and its options as they were typed. */
@NullMarked
package org.episym.report.internal.section;

import org.jspecify.annotations.NullMarked;
