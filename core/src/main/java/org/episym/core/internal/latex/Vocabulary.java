package org.episym.core.internal.latex;

import java.util.Set;

/**
 * The names by which juxtaposed letters are split.
 *
 * @param names everything declared, states included
 * @param open whether a free name is allowed, as in a file with no "parameter" line
 */
public record Vocabulary(Set<String> names, Set<String> states, boolean open) {}
