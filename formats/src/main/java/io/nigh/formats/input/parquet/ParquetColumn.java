package io.nigh.formats.input.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.LayerKind;
import dev.hardwood.reader.Validity;
import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.Location;
import io.nigh.formats.values.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One batch of one Parquet column, as plain values. Dates and times become ISO 8601 text. */
final class ParquetColumn {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final ColumnReader batch;
    private final PhysicalType type;
    private final @Nullable LogicalType meaning;
    private final Validity present;
    private final IntFunction<Object> stored;

    ParquetColumn(ColumnReader batch) {
        this.batch = batch;
        this.type = batch.getColumnSchema().type();
        this.meaning = batch.getColumnSchema().logicalType();
        this.present = batch.getLeafValidity();
        this.stored = switch (type) {
            case BOOLEAN -> i -> batch.getBooleans()[i];
            case INT32 -> i -> batch.getInts()[i];
            case INT64 -> i -> batch.getLongs()[i];
            case FLOAT -> i -> batch.getFloats()[i];
            case DOUBLE -> i -> batch.getDoubles()[i];
            case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> {
                byte[][] binaries = batch.getBinaries();
                yield i -> binaries[i];
            }
        };
    }

    @Nullable
    Object value(int row, Location location) {
        return value(0, row, location);
    }

    private @Nullable Object value(int layer, int index, Location location) {
        if (layer == batch.getLayerCount()) {
            return present.isNull(index) ? null : interpret(stored.apply(index));
        }
        if (batch.getLayerValidity(layer).isNull(index)) {
            return null;
        }
        if (batch.getLayerKind(layer) == LayerKind.STRUCT) {
            return value(layer + 1, index, location);
        }
        int from = batch.getLayerOffsets(layer)[index];
        int to = batch.getLayerOffsets(layer)[index + 1];
        if (to - from > Limits.ROW_VALUES) {
            throw new BadRowException(location, "a list passes the limit of " + Limits.ROW_VALUES + " values");
        }
        if (layer + 1 == batch.getLayerCount() && to > from && present.nextNull(from, to) < 0) {
            if (type == PhysicalType.FLOAT) {
                return Arrays.copyOfRange(batch.getFloats(), from, to);
            } else if (type == PhysicalType.DOUBLE) {
                return Arrays.copyOfRange(batch.getDoubles(), from, to);
            }
        }
        List<@Nullable Object> items = new ArrayList<>(to - from);
        for (int i = from; i < to; i++) {
            items.add(value(layer + 1, i, location));
        }
        return items;
    }

    private Object interpret(Object value) {
        return switch (value) {
            case Long whole -> interpret(whole.longValue());
            case Integer narrow
            when meaning != null && !(meaning instanceof LogicalType.IntType plain && plain.isSigned()) ->
                interpret(narrow.longValue());
            case byte[] bytes -> interpret(bytes);
            default -> value;
        };
    }

    private Object interpret(long whole) {
        return switch (meaning) {
            case LogicalType.IntType unsigned
            when !unsigned.isSigned() && whole < 0 ->
                BigInteger.valueOf(whole).mod(BigInteger.ONE.shiftLeft(unsigned.bitWidth()));
            case LogicalType.DecimalType decimal -> BigDecimal.valueOf(whole, decimal.scale());
            case LogicalType.DateType _ -> LocalDate.ofEpochDay(whole).toString();
            case LogicalType.TimeType time ->
                since1970(whole, time.unit()).toLocalTime().toString();
            case LogicalType.TimestampType time -> since1970(whole, time.unit()) + (time.isAdjustedToUTC() ? "Z" : "");
            case null, default -> whole;
        };
    }

    private Object interpret(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (type == PhysicalType.INT96) {
            long nanos = buffer.order(ByteOrder.LITTLE_ENDIAN).getLong();
            return LocalDate.ofEpochDay(buffer.getInt() - JULIAN_DAY_OF_1970)
                    .atStartOfDay()
                    .plusNanos(nanos)
                    .toString();
        }
        return switch (meaning) {
            case LogicalType.StringType _, LogicalType.EnumType _, LogicalType.JsonType _ ->
                new String(bytes, StandardCharsets.UTF_8);
            case LogicalType.DecimalType decimal -> new BigDecimal(new BigInteger(bytes), decimal.scale());
            case LogicalType.Float16Type _ ->
                Float.float16ToFloat(buffer.order(ByteOrder.LITTLE_ENDIAN).getShort());
            case LogicalType.UuidType _ -> new UUID(buffer.getLong(), buffer.getLong()).toString();
            case null, default -> bytes;
        };
    }

    private static LocalDateTime since1970(long count, LogicalType.TimeUnit unit) {
        return LocalDateTime.ofInstant(Instant.EPOCH.plus(count, ChronoUnit.valueOf(unit.name())), ZoneOffset.UTC);
    }
}
