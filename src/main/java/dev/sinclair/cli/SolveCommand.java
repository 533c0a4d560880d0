package dev.sinclair.cli;

import dev.sinclair.api.ConvergenceRates;
import dev.sinclair.api.Job;
import dev.sinclair.api.Result;
import dev.sinclair.api.RunOptions;
import dev.sinclair.io.AtomicFiles;
import dev.sinclair.io.ResultFiles;
import dev.sinclair.io.ResultJson;
import dev.sinclair.io.report.Summary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The commands that solve a job and write its files. They differ only in the study. */
abstract class SolveCommand implements Callable<Integer> {
    static final String CHECKPOINT = "checkpoint.bin";

    @Command(
            description = {
                "Relaxes the job's defect.",
                "Writes result.json, relaxed.xyz and report.html, by default into JOB-out. If a long run is stopped, the same command resumes it."
            })
    static final class Run extends SolveCommand {
        Run(JobRunner runner) {
            super(runner, RunOptions.Study.RELAX, "-out");
        }
    }

    @Command(
            description = {
                "Finds the convergence rates at the job's solution.",
                "Writes the files of run, by default into JOB-analyze-out."
            })
    static final class Analyze extends SolveCommand {
        Analyze(JobRunner runner) {
            super(runner, RunOptions.Study.ANALYZE, "-analyze-out");
        }
    }

    @Command(
            description = {
                "Raises the resolved shear stress until the job's dislocation moves.",
                "Writes the files of run, by default into JOB-peierls-out."
            })
    static final class Peierls extends SolveCommand {
        Peierls(JobRunner runner) {
            super(runner, RunOptions.Study.PEIERLS, "-peierls-out");
        }
    }

    private final JobRunner runner;
    private final RunOptions.Study study;
    private final String folderSuffix;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private JobOptions input = new JobOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            split = ",",
            description = "Also writes the atoms as lammps (relaxed.data) or poscar (POSCAR).")
    private List<StructureFormat> formats = new ArrayList<>();

    private SolveCommand(JobRunner runner, RunOptions.Study study, String folderSuffix) {
        this.runner = runner;
        this.study = study;
        this.folderSuffix = folderSuffix;
    }

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Job job = input.read(err);
        List<String> files = new ArrayList<>(List.of(ResultFiles.JSON, ResultFiles.STRUCTURE, ResultFiles.REPORT));
        formats.stream().distinct().forEach(format -> files.add(format.file()));
        Path path = output.folderOr(input.name() + folderSuffix);
        try (OutputFolder folder = new OutputFolder(path, files)) {
            Result result = solve(job, folder.resolve(CHECKPOINT), err);
            try {
                folder.write(directory -> write(result, directory));
            } finally {
                // The numbers are shown even when the disk has filled up.
                show(result, out, err);
            }
            if (!output.json) {
                out.println("Wrote " + String.join(", ", files) + " in " + path);
            }
            return result.converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
        }
    }

    private Result solve(Job job, Path checkpoint, PrintWriter err) {
        try (ProgressDisplay progress = ProgressDisplay.on(err, output.quiet)) {
            return runner.solve(
                    job,
                    new RunOptions(study, progress, Optional.of(checkpoint)),
                    () -> err.println(
                            Files.exists(checkpoint)
                                    ? "\nStopped. The same command resumes from " + checkpoint + "."
                                    : "\nStopped before the first checkpoint."));
        }
    }

    private void write(Result result, Path directory) throws IOException {
        ResultFiles.write(result, directory);
        for (StructureFormat format : formats) {
            AtomicFiles.write(directory.resolve(format.file()), text -> format.write(result, text));
        }
    }

    private void show(Result result, PrintWriter out, PrintWriter err) {
        result.notes().forEach(note -> err.println("note: " + note));
        if (output.json) {
            out.println(ResultJson.toJson(result));
        } else {
            out.println(Summary.title(result.job()) + ". " + Summary.verdict(result));
            Printing.facts(
                    out,
                    Stream.concat(Summary.findings(result).stream(), Summary.effort(result).stream())
                            .toList());
        }
        if (output.json && result.status() != Result.Status.CONVERGED) {
            err.println(Summary.verdict(result));
        }
        Printing.warnings(
                err,
                Stream.concat(result.warnings().stream(), result.rates().flatMap(ConvergenceRates::advice).stream())
                        .distinct()
                        .toList());
    }
}
