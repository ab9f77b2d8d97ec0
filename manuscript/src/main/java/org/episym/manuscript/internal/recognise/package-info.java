/**
 * Finds a paper's results and what each is about. Each kind of result is one {@link
 * org.episym.manuscript.internal.recognise.Recogniser} in the list of {@link
 * org.episym.manuscript.internal.recognise.Recognition}.
 */
@NullMarked
package org.episym.manuscript.internal.recognise;

import org.jspecify.annotations.NullMarked;
