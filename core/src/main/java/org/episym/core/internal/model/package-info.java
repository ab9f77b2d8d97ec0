/** What a model file says, and the meaning of its expressions. */
@NullMarked
package org.episym.core.internal.model;

import org.jspecify.annotations.NullMarked;
