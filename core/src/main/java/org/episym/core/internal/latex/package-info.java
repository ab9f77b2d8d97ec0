/**
 * Reads LaTeX as papers print it: characters become tokens, tokens become what the page shows, and
 * that is parsed. What could mean two things is an error.
 */
@NullMarked
package org.episym.core.internal.latex;

import org.jspecify.annotations.NullMarked;
