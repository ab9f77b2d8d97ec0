package org.episym.cli.internal.command;

/**
 * What a section needs to know about the run, be it its own command's or a report's.
 *
 * @param plotting whether figures will be shown, and so are worth computing
 */
public record Context(long seed, boolean plotting, Progress progress) {}
