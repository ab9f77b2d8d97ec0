/** Tables of numbers in CSV files, as spreadsheets and statistics programs save them. */
@NullMarked
package org.episym.core.internal.table;

import org.jspecify.annotations.NullMarked;
