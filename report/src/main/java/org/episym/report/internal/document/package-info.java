/** What a report has to say, apart from the format in which it is shown. */
@NullMarked
package org.episym.report.internal.document;

import org.jspecify.annotations.NullMarked;
