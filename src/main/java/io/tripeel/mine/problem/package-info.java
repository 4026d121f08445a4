/** What the miners share: problems over node numbers, and their solutions. Internal. */
package io.tripeel.mine.problem;
