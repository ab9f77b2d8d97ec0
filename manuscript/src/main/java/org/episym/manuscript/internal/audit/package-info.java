/** Has a paper's results judged, and puts each refutation where its slip stands on the page. */
@NullMarked
package org.episym.manuscript.internal.audit;

import org.jspecify.annotations.NullMarked;
