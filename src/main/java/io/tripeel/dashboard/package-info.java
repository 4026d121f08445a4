/**
 * Keeps the latest results in bounded memory and serves the page that shows them. Internal, and so
 * is its HTTP interface. The page is in this package's resources.
 */
package io.tripeel.dashboard;
