/** Internal: Excel workbooks, each sheet as CSV text. */
package io.tripeel.io.xlsx;
