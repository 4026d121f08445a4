package io.tripeel.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.feed.Rejection;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.DisplayText;
import io.tripeel.stream.RecordCounts;
import io.tripeel.stream.RecordCounts.Outcome;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rejected records of a run: all go to the user's file, and the first few under the counts. */
public final class RejectionLog implements Closeable {
  private static final int SHOWN = 5;

  private final @Nullable Path file;
  private final OutputStream out;
  private final List<byte[]> first = new ArrayList<>();

  public RejectionLog(@Nullable Path file) {
    this.file = file;
    this.out =
        file == null
            ? OutputStream.nullOutputStream()
            : new BufferedOutputStream(OutputFlags.stream(file));
  }

  /** Takes an encoded rejected record. */
  public synchronized void add(byte[] record) {
    if (first.size() < SHOWN) {
      first.add(record);
    }
    try {
      out.write(record);
      out.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write --rejected " + file + ": " + e.getMessage(), e);
    }
  }

  /** Prints the closing counts, and fails if there were files that gave nothing to use. */
  public synchronized void account(RecordCounts counts, List<String> unusableFiles)
      throws IOException {
    Terminal.progress("");
    Terminal.say(counts.toString());
    for (byte[] record : first) {
      JsonNode json = new ObjectMapper().readTree(record);
      Terminal.say(
          new Rejection(
                  json.path("reason").asText(),
                  json.path("detail").asText(),
                  json.path("source").asText(),
                  json.path("line").asLong(),
                  "")
              .describe());
    }
    long more = counts.count(Outcome.REJECTED) - first.size();
    if (more > 0) {
      Terminal.say(
          "... and "
              + DisplayText.number((double) more)
              + " more; "
              + (file == null ? "--rejected FILE lists them" : "see " + file));
    }
    if (!unusableFiles.isEmpty()) {
      throw new BadInputException(
          "no usable record in " + String.join(", ", unusableFiles) + ", for the reasons above");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    out.close();
  }
}
