package dev.plait.contract.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plait.contract.internal.ContractException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesFileTest {

    private static final Schema SCHEMA = Schema.parse("""
            type Query { city(name: String!, size: Size): City }
            enum Size { SMALL LARGE }
            type City @key(fields: "code") { code: ID!  people: Int @external }
            """, "the schema");

    @TempDir
    Path folder;

    @Test
    void keepsKeysAsTheyWereTyped() throws IOException {
        Samples samples = read(
                "entities: {City: [{code: 007}, {code: NO}, {code: 1.10}, {code: 2024-01-02}, {code: 0.0000001}, {code: 5, people: '5.0'}]}");

        assertThat(cities(samples)).isEqualTo("""
                [{"code":"007"}, {"code":"NO"}, {"code":"1.10"}, {"code":"2024-01-02"}, {"code":"0.0000001"}, {"code":"5","people":5}]""");
    }

    @Test
    void readsJsonAsWindowsSavesIt() throws IOException {
        String json =
                "\uFEFF{\r\n\t\"entities\": {\r\n\t\t\"City\": [{\"__typename\": \"City\", \"code\": \"Zürich\"}]\r\n\t}\r\n}\r\n";
        Path file = Files.write(folder.resolve("my samples.json"), json.getBytes(UTF_16LE));

        assertThat(cities(SamplesFile.read(file, List.of(SCHEMA)))).isEqualTo("[{\"code\":\"Zürich\"}]");
    }

    @Test
    void anEmptyFileOrSectionGivesNothing() throws IOException {
        assertThat(read("# none yet\n")).isEqualTo(Samples.NONE);
        assertThat(read("entities:\nexclude:\n")).isEqualTo(Samples.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            entites: {}                                | unknown section "entites"
            entities: {Town: []}                       | the schema has no entity "Town"
            entities: {City: [{cod: 1}]}               | the schema has no field "City.cod"
            entities: {City: [{people: 1}]}            | this City holds none of its keys [code]
            entities: {City: [bern]}                   | expected names with values
            entities: {City: [], City: []}             | "City" is given twice
            entities: {City: [&self {code: *self}]}    | this value contains itself
            arguments: {Query.city: {title: Bern}}     | Query.city has no argument "title"
            arguments: {city: {name: Bern}}            | the schema has no field "city"
            entities: {City: [{code: 1, people: n/a}]} | "n/a" is not a value of the type Int
            arguments: {Query.city: {size: small}}     | "small" is not a value of the enum Size
            exclude: [City.size]                       | the schema has no field "City.size"
            exclude: [City                             | expected ',' or ']'
            """)
    void namesTheLineAndTheCause(String line, String cause) {
        assertThatThrownBy(() -> read("# samples\n" + line))
                .isInstanceOf(ContractException.class)
                .hasMessageStartingWith(folder.resolve("samples.yaml") + ":2: " + cause);
    }

    private Samples read(String text) throws IOException {
        return SamplesFile.read(Files.writeString(folder.resolve("samples.yaml"), text), List.of(SCHEMA));
    }

    private static String cities(Samples samples) {
        return samples.of(SCHEMA, SCHEMA.type("City").orElseThrow()).toString();
    }
}
