package io.tripeel.stream.operator;

import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.StateBackendLoader;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** Flink's harness for a keyed operator, on the state backend that the job uses. */
final class RocksDbHarness {
  private RocksDbHarness() {}

  static <K, I, O> KeyedOneInputStreamOperatorTestHarness<K, I, O> of(
      OneInputStreamOperator<I, O> operator, KeySelector<I, K> key, TypeInformation<K> keyType)
      throws Exception {
    KeyedOneInputStreamOperatorTestHarness<K, I, O> harness =
        new KeyedOneInputStreamOperatorTestHarness<>(operator, key, keyType);
    harness.setStateBackend(backend());
    return harness;
  }

  static StateBackend backend() throws Exception {
    Configuration rocksDb = Configuration.fromMap(Map.of("state.backend.type", "rocksdb"));
    return StateBackendLoader.loadStateBackendFromConfig(
        rocksDb, RocksDbHarness.class.getClassLoader(), null);
  }
}
