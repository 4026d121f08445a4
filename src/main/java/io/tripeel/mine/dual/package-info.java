/** The methods of Wu, Jin, Zhu and Zhang (2015) for dual networks. Internal. */
package io.tripeel.mine.dual;
