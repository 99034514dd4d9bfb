package dev.pawl.maven;

import dev.pawl.processor.build.Unprocessed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.maven.toolchain.ToolchainManager;

/** What comes before the compile of the main sources, and again before that of the tests. */
abstract class BeforeCompileMojo extends PawlMojo {
    private final ToolchainManager toolchains;

    BeforeCompileMojo(ToolchainManager toolchains) {
        this.toolchains = toolchains;
    }

    final void prepare(StaleOutput output, Path lock) throws IOException {
        // Without the processor, the compile would only say that it cannot find the generated classes.
        List<Optional<String>> obstacles = compiles().of(output.ofTests()).stream()
                .map(Compiles.Compile::obstacle)
                .toList();
        if (!obstacles.isEmpty() && obstacles.stream().allMatch(Optional::isPresent)) {
            Unprocessed.refuseIfRecorded(
                    lock, output.ofTests(), obstacles.get(0).orElseThrow());
        }
        ProcessingFlag.choose(compiles(), output.ofTests(), toolchains);
        output.remove(lock, /* lasting= */ !FixMode.isOn(project) && !isAmending());
    }
}
