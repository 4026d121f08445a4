/** Keeps what a command writes away from what it reads, and from what an earlier run wrote. */
package io.tripeel.cli.path;
