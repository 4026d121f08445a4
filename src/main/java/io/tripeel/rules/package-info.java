/** The file of {@code --rules}: each scope's own zone and alert settings, mutes and holidays. */
package io.tripeel.rules;
