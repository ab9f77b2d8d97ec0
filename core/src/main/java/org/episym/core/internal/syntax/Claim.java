package org.episym.core.internal.syntax;

import java.util.Optional;

/**
 * A claim as it was written.
 *
 * @param givenValues whether it starts with "given values,"
 * @param caveat the reason, if the reading of the source is marked as uncertain
 * @param span everything after the label's colon, clauses included
 */
public record Claim(
    String label,
    boolean givenValues,
    Statement statement,
    Clauses clauses,
    Optional<String> caveat,
    Span span) {}
