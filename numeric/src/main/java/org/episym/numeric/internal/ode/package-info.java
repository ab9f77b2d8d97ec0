/** Integration of a model's equations through stiffness, switches and events. */
@NullMarked
package org.episym.numeric.internal.ode;

import org.jspecify.annotations.NullMarked;
