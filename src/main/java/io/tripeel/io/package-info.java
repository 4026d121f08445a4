/**
 * Turns bytes into rows, JSON values, numbers and times, without knowing what they are about.
 * Internal: not library API.
 */
package io.tripeel.io;
