package org.episym.verify.internal.crosscheck;

/**
 * Two routes to a derived quantity gave different results, which is a fault of this program.
 *
 * @param quantity as the language names it, without the "@"
 */
public record Disagreement(String quantity, String detail) {}
