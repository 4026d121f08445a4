/** Internal: the commands. They read flags and wire the other packages together. */
package io.tripeel.cli;
