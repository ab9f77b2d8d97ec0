package org.episym.report.internal.document;

import java.util.List;
import java.util.Optional;
import org.episym.report.Outcome;

/**
 * A finished {@link Document}.
 *
 * @param data what {@code --format json} shows
 * @param csv what {@code --format csv} shows, if there is a table
 * @param gaps the results that could not be derived, each with its reason
 * @param mistakes bad input that left other results untouched
 */
public record Content(
    List<Block> blocks,
    Json data,
    Optional<Table> csv,
    List<String> warnings,
    List<String> gaps,
    List<String> mistakes,
    Outcome outcome) {}
