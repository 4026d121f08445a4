package io.tripeel.cli.path;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a flag or parameter that names files or folders which the command reads. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Reads {
  /** For a folder, a glob of the files in it that are read. */
  String files() default "**";
}
