package dev.sinclair.cli;

import dev.sinclair.io.report.Summary;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out facts and tables for a terminal. */
final class Printing {
    private Printing() {}

    static void facts(PrintWriter out, List<Summary.Fact> facts) {
        int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0) + 2;
        for (Summary.Fact fact : facts) {
            out.println("  " + fact.label() + " ".repeat(width - fact.label().length())
                    + fact.value().replace("\n", "\n  " + " ".repeat(width)));
        }
    }

    /** A Markdown table whose first row is its header. */
    static void table(PrintWriter out, List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (int row = 0; row < rows.size(); row++) {
            List<String> cells = rows.get(row);
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(column ->
                            " ".repeat(widths[column] - cells.get(column).length()) + cells.get(column))
                    .collect(Collectors.joining(" | ", "| ", " |")));
            if (row == 0) {
                out.println(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining(":|-", "|-", ":|")));
            }
        }
    }

    static void warnings(PrintWriter err, List<String> warnings) {
        warnings.forEach(warning -> err.println("WARNING: " + warning));
    }
}
