package dev.sinclair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sinclair.api.Result;
import dev.sinclair.api.Tensor;
import dev.sinclair.crystal.Elasticity;
import dev.sinclair.testing.Examples;
import dev.sinclair.testing.Lammps;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dipole tensors against the residual stress of periodic LAMMPS supercells, {@code P = V p}. */
class DipoleTensorTest {

    @ParameterizedTest
    @CsvSource({
        "vacancy-copper-file, fcc, eam/alloy, Cu_mishin1.eam.alloy, 14",
        "dumbbell-iron, bcc, eam/fs, Fe_mm.eam.fs, 22"
    })
    void agreesWithinOnePerCent(
            String example, String lattice, String style, String file, int cells, @TempDir Path folder) {
        Lammps.require();
        Result result = Examples.solve(example, "region.radius=auto");
        String added = result.job().defects().size() > 1
                ? "create_atoms 1 single 0.25 0.25 0\ncreate_atoms 1 single -0.25 -0.25 0"
                : "";
        String output = Lammps.run(
                folder,
                String.join(
                        "\n",
                        "units metal",
                        "lattice " + lattice + " " + result.material().latticeConstant(),
                        "region box block" + (" " + -cells / 2 + " " + cells / 2).repeat(3),
                        "create_box 1 box",
                        "create_atoms 1 box",
                        "region origin sphere 0 0 0 0.1",
                        "delete_atoms region origin",
                        added,
                        "pair_style " + style + "/opt",
                        "pair_coeff * * " + Lammps.potential(file) + " "
                                + result.job().crystal().element(),
                        "neighbor 0.4 bin",
                        "thermo_style custom step pxx pyy pzz pyz pxz pxy",
                        "minimize 0 1e-5 2000 2000",
                        Stream.of("xx", "yy", "zz", "yz", "xz", "xy")
                                .map(c -> "print \"dipole $(p" + c + "*vol/1602176.5:%.10g)\"")
                                .collect(Collectors.joining("\n")),
                        ""));
        double[] expected = Lammps.printed(output, "dipole");
        Tensor dipole = result.dipoleTensor().orElseThrow();
        double[] actual = {dipole.xx(), dipole.yy(), dipole.zz(), dipole.yz(), dipole.xz(), dipole.xy()};
        System.out.println(example + ": " + Arrays.toString(actual) + ", LAMMPS " + Arrays.toString(expected));
        for (int c = 0; c < 6; c++) {
            assertThat(actual[c]).isCloseTo(expected[c], within(0.01 * Math.abs(expected[c]) + 1e-4));
        }
        double bulk = (result.material().elasticConstants().get(0).get(0)
                        + 2 * result.material().elasticConstants().get(0).get(1))
                / 3
                / Elasticity.GIGAPASCALS;
        assertThat(result.relaxationVolume().orElseThrow())
                .isCloseTo((expected[0] + expected[1] + expected[2]) / (3 * bulk), withinPercentage(1));
    }
}
