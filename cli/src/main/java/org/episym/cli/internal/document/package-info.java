/** What a command has to say, apart from the format in which it is shown. */
@NullMarked
package org.episym.cli.internal.document;

import org.jspecify.annotations.NullMarked;
