package io.tripeel.stream;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.typeutils.GenericTypeInfo;

/**
 * Flink's POJO types for Java records that hold lists and maps. Left to itself, Flink 1.20 falls
 * back to Kryo for those.
 */
public final class RecordTypes {
  private RecordTypes() {}

  /** The type of a public record. It fails if any part would need Kryo. */
  public static <T extends Record> TypeInformation<T> of(Class<T> record) {
    return pojo(record);
  }

  private static <T> TypeInformation<T> pojo(Class<T> record) {
    Map<String, TypeInformation<?>> fields = new HashMap<>();
    for (RecordComponent component : record.getRecordComponents()) {
      fields.put(component.getName(), typeOf(component.getGenericType()));
    }
    return Types.POJO(record, fields);
  }

  private static TypeInformation<?> typeOf(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == List.class) {
        return Types.LIST(typeOf(arguments[0]));
      } else if (generic.getRawType() == Map.class) {
        return Types.MAP(typeOf(arguments[0]), typeOf(arguments[1]));
      }
    } else if (type instanceof Class<?> plain) {
      TypeInformation<?> known = plain.isRecord() ? pojo(plain) : TypeInformation.of(plain);
      if (!(known instanceof GenericTypeInfo)) {
        return known;
      }
    }
    throw new IllegalArgumentException("Flink has no serializer of its own for " + type);
  }
}
