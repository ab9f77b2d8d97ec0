/** The verify command: verdicts as a referee reads them. */
@NullMarked
package org.episym.cli.internal.verify;

import org.jspecify.annotations.NullMarked;
