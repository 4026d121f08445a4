/** Internal: a window's events become its network, which is then mined. */
package io.tripeel.window;
