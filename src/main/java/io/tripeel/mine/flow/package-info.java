/** The maximum flow behind the exact methods. Internal. */
package io.tripeel.mine.flow;
