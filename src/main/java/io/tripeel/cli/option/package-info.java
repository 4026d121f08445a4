/** Internal: flags that several commands share, and the config file. */
package io.tripeel.cli.option;
