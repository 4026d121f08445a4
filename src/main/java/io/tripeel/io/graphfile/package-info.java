/** Internal: the file formats of graph tools, each read as a series of edges. */
package io.tripeel.io.graphfile;
