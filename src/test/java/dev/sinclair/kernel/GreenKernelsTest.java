package dev.sinclair.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sinclair.api.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GreenKernelsTest {
    private static final List<GreenKernels> TWINS = List.of(
            GreenKernels.of(Compute.SERIAL), GreenKernels.of(Compute.choose(Solver.Kernels.VECTOR, 0, 1, () -> false)));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 8, 18, 25, 60, 225})
    void theFftEqualsItsDefinition(int length) {
        int lanes = 2 * GreenKernels.LANES;
        double[][] input = random(2, length * lanes);
        for (GreenKernels kernels : TWINS) {
            BatchedFft fft = new BatchedFft(length, lanes, kernels);
            System.arraycopy(input[0], 0, fft.re(), 0, length * lanes);
            System.arraycopy(input[1], 0, fft.im(), 0, length * lanes);
            fft.forward();
            for (int at = 0; at < length * lanes; at += 3) {
                double re = 0;
                double im = 0;
                for (int n = 0; n < length; n++) {
                    double angle = 2 * Math.PI * ((n * (at / lanes)) % length) / length;
                    int from = n * lanes + at % lanes;
                    re += input[0][from] * Math.cos(angle) + input[1][from] * Math.sin(angle);
                    im += input[1][from] * Math.cos(angle) - input[0][from] * Math.sin(angle);
                }
                assertThat(Math.hypot(fft.re()[at] - re, fft.im()[at] - im)).isLessThan(1e-13);
            }
            fft.backward();
            assertThat(Arrays.stream(fft.im()).map(x -> x / length).toArray()).containsExactly(input[1], within(1e-14));
        }
    }

    @Test
    void lengthsHaveOnlySmallFactors() {
        assertThat(IntStream.of(0, 1, 7, 13, 121, 137, 285, 2401).map(BatchedFft::lengthFor))
                .containsExactly(1, 1, 8, 15, 125, 144, 288, 2430);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "3, 5, 7", "4, 4, 8", "5, 9, 9", "2, 3, 16", "7, 6, 17", "9, 11, 43", "3, 7, 101"})
    void combineIsAMatrixProduct(int outputs, int terms, int lanes) {
        double[][] weights = random(outputs, terms);
        double[][] rows = random(terms, lanes);
        DMatrixRMaj expected = CommonOps_DDRM.mult(new DMatrixRMaj(weights), new DMatrixRMaj(rows), null);
        for (GreenKernels kernels : TWINS) {
            double[][] out = random(outputs, lanes);
            kernels.combine(weights, rows, out);
            assertThat(new DMatrixRMaj(out).data).containsExactly(expected.data, within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 5", "3, 4", "4, 7", "5, 33", "11, 2"})
    void theGreenSumEqualsItsDefinition(int strips, int terms) {
        SplittableRandom random = new SplittableRandom(strips);
        double[] table = random(1, 100 + GreenKernels.LANES)[0];
        double[] forces = random(1, terms)[0];
        int[] starts = random.ints(strips, 0, 50).toArray();
        int[] offsets = random.ints(terms, 0, 50).toArray();
        for (GreenKernels kernels : TWINS) {
            int width = kernels.strip();
            double[] out = random(1, strips * width)[0];
            double[] expected = new double[out.length];
            Arrays.setAll(
                    expected,
                    at -> IntStream.range(0, terms)
                            .mapToDouble(term -> forces[term] * table[starts[at / width] + offsets[term] + at % width])
                            .sum());
            kernels.greenSum(table, starts, offsets, forces, out);
            assertThat(out).containsExactly(expected, within(1e-14));
        }
    }

    private static double[][] random(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(31L * rows + columns);
        return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }
}
