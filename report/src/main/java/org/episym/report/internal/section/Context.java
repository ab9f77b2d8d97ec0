package org.episym.report.internal.section;

import org.episym.report.Format;

/**
 * What a section needs to know about the run.
 *
 * @param plotting whether figures will be shown, and so are worth computing
 */
public record Context(
    Format format, long seed, boolean plotting, Progress progress, Options options) {}
