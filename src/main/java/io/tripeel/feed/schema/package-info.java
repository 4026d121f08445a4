/** Internal: which column or JSON field has which role. */
package io.tripeel.feed.schema;
