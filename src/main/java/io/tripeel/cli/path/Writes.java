package io.tripeel.cli.path;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a flag that names a file or folder which the command writes. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Writes {
  /** The edge lists of one network. */
  String NETWORK = "{a,b,cross,physical,conceptual}.tsv";

  /** The edge lists of windows, in a folder for each scope and window. */
  String WINDOWS = "*/*/" + NETWORK;

  /** For a folder, a glob of the files in it that may be written. Empty for a file. */
  String files() default "";

  /** The folder that is written when the flag is not given, if there is one. */
  String byDefault() default "";
}
