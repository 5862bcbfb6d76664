package io.nigh.bench.joins;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The join of people in DuckDB's SQL, on one thread. Its driver is large, so it comes from a jar that the user names. */
final class DuckDb {
    private DuckDb() {}

    static Answer join(Path driverJar, Path csv, int radius) throws IOException {
        String sum = People.COLUMNS.stream()
                .map(column -> "levenshtein(a.\"%s\", b.\"%s\")".formatted(column, column))
                .collect(Collectors.joining(" + "));
        String query = "select a.id, b.id, %s as d from people a join people b on a.id < b.id where d <= %d"
                .formatted(sum, radius);
        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {driverJar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
                Connection connection = ServiceLoader.load(Driver.class, loader)
                        .findFirst()
                        .orElseThrow(() -> new IOException(driverJar + " has no JDBC driver"))
                        .connect("jdbc:duckdb:", new Properties());
                Statement statement = connection.createStatement()) {
            statement.execute("set threads = 1");
            statement.execute("create table people as select * replace (id::int as id) from read_csv('"
                    + csv.toString().replace("'", "''") + "', header = true, all_varchar = true, quote = '\"')");
            return Answer.timed(0, answer -> read(statement, query, answer));
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    private static void read(Statement statement, String query, Answer answer) {
        try (ResultSet pairs = statement.executeQuery(query)) {
            while (pairs.next()) {
                answer.add(pairs.getInt(1), pairs.getInt(2), pairs.getInt(3));
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
