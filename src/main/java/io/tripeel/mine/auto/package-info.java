/** The default miner, {@code auto}: shares its steps between search, flows and proofs. Internal. */
package io.tripeel.mine.auto;
