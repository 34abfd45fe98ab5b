/**
 * What megasim's own tools need beyond the public API: the insides of a simulation, call stacks,
 * and a debugger.
 */
@NullMarked
package org.megasim.internal.debug;

import org.jspecify.annotations.NullMarked;
