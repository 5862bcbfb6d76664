package io.nigh.formats.input.array;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.source.BlockStream;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A safetensors file: the length of a header, the header in JSON with each tensor's place, and the tensors. */
public final class Safetensors {
    private Safetensors() {}

    /** The start is the first bytes, each taken as a character. */
    public static boolean matches(String start) {
        return start.startsWith("\0\0\0\0{\"", 4);
    }

    public static Source open(InputBytes input, ReadSettings options) throws IOException {
        String name = input.name();
        Map<String, Map<?, ?>> tensors = header(input);
        String chosen = options.part() == null && tensors.size() == 1
                ? tensors.keySet().iterator().next()
                : options.part();
        Map<?, ?> tensor = tensors.get(chosen);
        if (tensor == null || chosen == null) {
            throw new InputException(
                    name,
                    tensors.isEmpty()
                            ? "it holds no tensor"
                            : "it holds " + Phrases.list(tensors.keySet()) + "; choose one with --part NAME");
        }
        ElementType element = element(name, String.valueOf(tensor.get("dtype")));
        long[] shape = numbers(name, tensor.get("shape"));
        long[] ends = numbers(name, tensor.get("data_offsets"));
        if (ends.length != 2
                || (double) (ends[1] - ends[0])
                        != Arrays.stream(shape).asDoubleStream().reduce(element.size(), (a, b) -> a * b)) {
            throw damaged(name);
        }
        InputStream data = new Stretch(input.stream(), ends[0], ends[1]);
        return new ArraySource(
                name, "safetensors tensor " + Numbers.quote(chosen), element, shape, data, element.metric(), options);
    }

    private static Map<String, Map<?, ?>> header(InputBytes input) throws IOException {
        ByteBuffer start =
                ByteBuffer.wrap(input.stream().readNBytes(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        long length = start.remaining() < Long.BYTES ? 0 : start.getLong();
        if (length < 0 || length > Limits.ROW_LENGTH) {
            throw new InputException(input.name(), "its header passes the limit of " + Limits.ROW_LENGTH + " bytes");
        }
        Object tree;
        try {
            tree = Json.parse(new String(input.stream().readNBytes((int) length), StandardCharsets.UTF_8));
        } catch (IllegalArgumentException e) {
            throw damaged(input.name());
        }
        Map<String, Map<?, ?>> tensors = new LinkedHashMap<>();
        if (tree instanceof Map<?, ?> members) {
            members.forEach((name, member) -> {
                if (member instanceof Map<?, ?> tensor && !"__metadata__".equals(name)) {
                    tensors.put(String.valueOf(name), tensor);
                }
            });
        }
        return tensors;
    }

    private static ElementType element(String name, String type) {
        if (!type.matches("BOOL|BF16|F(16|32|64)|[IU](8|16|32|64)")) {
            throw new InputException(
                    name, "it holds elements of the type " + Numbers.quote(type) + "; save them as F32");
        }
        ElementType.Kind kind = switch (type.replaceAll("\\d", "")) {
            case "BOOL" -> ElementType.Kind.BOOL;
            case "BF" -> ElementType.Kind.BFLOAT;
            case "F" -> ElementType.Kind.FLOAT;
            case "I" -> ElementType.Kind.INT;
            default -> ElementType.Kind.UINT;
        };
        int size = kind == ElementType.Kind.BOOL ? 1 : Integer.parseInt(type.replaceAll("\\D", "")) / Byte.SIZE;
        return new ElementType(kind, size, ByteOrder.LITTLE_ENDIAN);
    }

    private static long[] numbers(String name, @Nullable Object member) {
        if (member instanceof List<?> items
                && items.size() <= Limits.NESTING
                && items.stream().allMatch(item -> String.valueOf(item).matches("\\d{1,18}"))) {
            return items.stream()
                    .mapToLong(item -> Long.parseLong(item.toString()))
                    .toArray();
        }
        throw damaged(name);
    }

    private static InputException damaged(String name) {
        return new InputException(name, "its safetensors header is cut short or damaged; copy it again");
    }

    /** The bytes of a stream between two places. It reads its way there, since a pipe cannot skip. */
    private static final class Stretch extends BlockStream {
        private final InputStream in;
        private final long from;
        private final long to;
        private final byte[] block = new byte[InputBytes.BUFFER];
        private long at;

        Stretch(InputStream in, long from, long to) {
            this.in = in;
            this.from = from;
            this.to = to;
        }

        @Override
        protected @Nullable ByteBuffer nextBlock() throws IOException {
            boolean before = at < from;
            int count = in.readNBytes(block, 0, (int) Math.min(block.length, (before ? from : to) - at));
            at += count;
            return count == 0 ? null : ByteBuffer.wrap(block, 0, before ? 0 : count);
        }
    }
}
