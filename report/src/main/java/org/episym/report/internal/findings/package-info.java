/** The verdicts on claims, and the warnings about a model. */
@NullMarked
package org.episym.report.internal.findings;

import org.jspecify.annotations.NullMarked;
