package io.tripeel.gelly;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.io.FileInputFormat;
import org.apache.flink.api.common.io.RichOutputFormat;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.FileInputSplit;
import org.apache.flink.core.fs.FileSystem.WriteMode;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * Rows in the work folder, one file for each task that wrote them. A file is a series of frames,
 * each a length and whole rows, and ends with a length of 0. Files last only for one query.
 */
final class StoredDataSet<T> implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int FRAME_BYTES = 1 << 16;

  private final Path folder;
  private final TypeInformation<T> type;
  private long count;
  private long bytes;

  StoredDataSet(Path folder, TypeInformation<T> type) {
    this.folder = folder;
    this.type = type;
  }

  TypeInformation<T> type() {
    return type;
  }

  long count() {
    return count;
  }

  long bytes() {
    return bytes;
  }

  /** Takes the totals from the job that wrote the rows. */
  void written(JobExecutionResult job) {
    count = job.<Long>getAccumulatorResult(folder.getName() + " count");
    bytes = job.<Long>getAccumulatorResult(folder.getName() + " bytes");
  }

  RichOutputFormat<T> output() {
    return new Output<>(folder, type.createSerializer(new SerializerConfigImpl()));
  }

  FileInputFormat<T> input() {
    return new Input<>(folder, type.createSerializer(new SerializerConfigImpl()));
  }

  /** Streams the rows through this process. */
  void forEach(Consumer<T> visitor) throws IOException {
    FileInputFormat<T> input = input();
    for (FileInputSplit split : input.createInputSplits(1)) {
      try {
        input.open(split);
        while (!input.reachedEnd()) {
          visitor.accept(input.nextRecord(null));
        }
      } finally {
        input.close();
      }
    }
  }

  List<T> toList() throws IOException {
    List<T> rows = new ArrayList<>();
    forEach(rows::add);
    return rows;
  }

  void delete() throws IOException {
    folder.getFileSystem().delete(folder, true);
  }

  @SuppressWarnings("NullAway.Init")
  private static final class Output<T> extends RichOutputFormat<T> {
    private static final long serialVersionUID = 1L;

    private final Path folder;
    private final TypeSerializer<T> serializer;
    private transient DataOutputStream file;
    private transient DataOutputSerializer frame;
    private long count;
    private long bytes;

    Output(Path folder, TypeSerializer<T> serializer) {
      this.folder = folder;
      this.serializer = serializer;
    }

    @Override
    public void configure(Configuration parameters) {}

    @Override
    public void open(InitializationContext task) throws IOException {
      Path path = new Path(folder, "part-" + task.getTaskNumber());
      file = new DataOutputStream(folder.getFileSystem().create(path, WriteMode.OVERWRITE));
      frame = new DataOutputSerializer(2 * FRAME_BYTES);
    }

    @Override
    public void writeRecord(T row) throws IOException {
      serializer.serialize(row, frame);
      count++;
      if (frame.length() >= FRAME_BYTES) {
        flush();
      }
    }

    private void flush() throws IOException {
      bytes += frame.length();
      file.writeInt(frame.length());
      file.write(frame.getSharedBuffer(), 0, frame.length());
      frame.clear();
    }

    @Override
    public void close() throws IOException {
      if (frame == null) {
        return;
      }
      try (DataOutputStream out = file) {
        if (frame.length() > 0) {
          flush();
        }
        out.writeInt(0);
      }
      getRuntimeContext().getLongCounter(folder.getName() + " count").add(count);
      getRuntimeContext().getLongCounter(folder.getName() + " bytes").add(bytes);
    }
  }

  @SuppressWarnings("NullAway.Init")
  private static final class Input<T> extends FileInputFormat<T> {
    private static final long serialVersionUID = 1L;

    private final TypeSerializer<T> serializer;
    private transient DataInputDeserializer frame;

    Input(Path folder, TypeSerializer<T> serializer) {
      super(folder);
      this.serializer = serializer;
      unsplittable = true;
    }

    @Override
    public void open(FileInputSplit split) throws IOException {
      super.open(split);
      nextFrame();
    }

    private void nextFrame() throws IOException {
      DataInputStream file = new DataInputStream(stream);
      byte[] rows = new byte[file.readInt()];
      file.readFully(rows);
      frame = new DataInputDeserializer(rows);
    }

    @Override
    public boolean reachedEnd() {
      return frame.available() == 0;
    }

    @Override
    public T nextRecord(T reuse) throws IOException {
      T row = serializer.deserialize(frame);
      if (frame.available() == 0) {
        nextFrame();
      }
      return row;
    }
  }
}
