/** Internal: webhooks. */
package io.tripeel.notify;
