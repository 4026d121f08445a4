/** Internal: what commands print on standard error, and how they are stopped. */
package io.tripeel.cli.terminal;
