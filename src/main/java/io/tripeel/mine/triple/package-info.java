/** The methods of Shah (2019) for triple networks. Internal. */
package io.tripeel.mine.triple;
