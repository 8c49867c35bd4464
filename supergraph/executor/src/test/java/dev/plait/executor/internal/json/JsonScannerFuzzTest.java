package dev.plait.executor.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The scanner must accept exactly the bytes that are UTF-8 and that Jackson takes for one JSON value. */
class JsonScannerFuzzTest {
    private static final JsonMapper JACKSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final byte[] TOKENS = "{}[]\",:\\u-+.eE019 \n\ttfn".getBytes(UTF_8);

    private final Random random = new Random(Long.getLong("plait.seed", 1));

    @Test
    void agreesWithJacksonOnDamagedJson() {
        int accepted = 0;
        int rounds = 60_000;
        for (int i = 0; i < rounds; i++) {
            byte[] bytes = value(0).getBytes(UTF_8);
            for (int damage = random.nextInt(3); damage > 0 && bytes.length > 0; damage--) {
                bytes = damaged(bytes);
            }
            boolean valid = jacksonAccepts(bytes);
            assertThat(scannerAccepts(bytes)).as(Arrays.toString(bytes)).isEqualTo(valid);
            accepted += valid ? 1 : 0;
        }
        assertThat(accepted).isBetween(rounds / 4, rounds * 3 / 4);
    }

    @Test
    void anEscapeTakesOnlyAsciiHexDigits() {
        byte[] json = ("\"\\u0e9" + Character.toString(0x0837) + "\"").getBytes(UTF_8);

        assertThat(scannerAccepts(json)).isFalse();
        assertThat(jacksonAccepts(json)).isFalse();
    }

    @Test
    void decodesNamesAsJacksonDoes() {
        for (int i = 0; i < 5_000; i++) {
            String name = string();
            JsonScanner scanner = new JsonScanner(("{" + name + ":0}").getBytes(UTF_8));
            scanner.beginObject();
            assertThat(scanner.readName()).isEqualTo(JACKSON.readValue(name, String.class));
        }
    }

    @Test
    void refusesDeepNestingWithoutOverflowingTheStack() {
        assertThat(scannerAccepts(("[".repeat(500) + "]".repeat(500)).getBytes(UTF_8)))
                .isTrue();
        assertThat(scannerAccepts(("[".repeat(100_000) + "]".repeat(100_000)).getBytes(UTF_8)))
                .isFalse();
    }

    private String value(int depth) {
        return switch (random.nextInt(depth < 3 ? 6 : 4)) {
            case 0 -> pick("true", "false", "null", " 0 ");
            case 1 -> pick("", "-") + random.nextInt(1000) + pick("", ".50") + pick("", "e7", "E-2", "e+1");
            case 2, 3 -> string();
            case 4 ->
                Stream.generate(() -> value(depth + 1)).limit(random.nextInt(4)).collect(joining(",", "[", "]"));
            default ->
                Stream.generate(() -> string() + pick(":", " : ") + value(depth + 1))
                        .limit(random.nextInt(4))
                        .collect(joining(",", "{", "}"));
        };
    }

    private String string() {
        return Stream.generate(() -> pick(
                        "a", "plain text ", "!#[]", "\\\"", "\\\\", "\\n", "\\/", "\\u00e9", "é", "ࠀ", "€", "퟿", "🧵"))
                .limit(random.nextInt(6))
                .collect(joining("", "\"", "\""));
    }

    private byte[] damaged(byte[] bytes) {
        int at = random.nextInt(bytes.length);
        if (random.nextInt(4) == 0) {
            return ByteBuffer.allocate(bytes.length - 1)
                    .put(bytes, 0, at)
                    .put(bytes, at + 1, bytes.length - at - 1)
                    .array();
        }
        bytes[at] = random.nextBoolean() ? TOKENS[random.nextInt(TOKENS.length)] : (byte) random.nextInt(256);
        return bytes;
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }

    private static boolean scannerAccepts(byte[] bytes) {
        try {
            JsonScanner scanner = new JsonScanner(bytes);
            scanner.skipValue();
            scanner.expectEnd();
            return true;
        } catch (MalformedJsonException e) {
            return false;
        }
    }

    private static boolean jacksonAccepts(byte[] bytes) {
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            // Jackson takes any character for a hex digit if its low byte is one. An x is valid in the same places.
            JACKSON.readValue(text.replaceAll("\\P{ASCII}", "x"), Object.class);
            return true;
        } catch (JacksonException | CharacterCodingException e) {
            return false;
        }
    }
}
