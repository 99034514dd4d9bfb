package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.buildtests.Installed.pom;
import static dev.pawl.buildtests.Poms.withCompiler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An application that is compiled with Error Prone. */
@Tag("matrix")
class ErrorProneIT {
    private static final String OPTION = "-XepOpt:CheckReturnValue:Packages=dev.pawl";

    @TempDir
    Path project;

    private void writePom(String options) throws IOException {
        Checkout.write(project.resolve("pom.xml"), pom("shop", withCompiler("""
                <annotationProcessorPaths><path>
                  <groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version>
                </path></annotationProcessorPaths>
                <compilerArgs>
                  <arg>-XDcompilePolicy=simple</arg><arg>--should-stop=ifError=FLOW</arg><arg>-Xplugin:ErrorProne %s</arg>
                </compilerArgs>""".formatted(options))));
    }

    @Test
    void theDocumentedOptionFlagsAnEditThatIsNeverCommittedAndNothingElse() throws Exception {
        assertThat(Files.readString(Checkout.ROOT.resolve("docs/runtime.md"))).contains(OPTION);
        Checkout.copy(".mvn/jvm.config", project.resolve(".mvn/jvm.config"));
        Checkout.write(project.resolve("src/main/java/Job.java"), """
                import dev.pawl.*;
                class Job {
                    void run(Registry registry, Declaration<Integer> tries) {
                        registry.admin().edit().setRule(tries, Context.empty(), 1);
                        registry.admin().edit().setRule(tries, Context.empty(), 2).commit();
                        registry.admin().setRule(tries, Context.empty(), 3);
                        registry.bind(tries).onChange(() -> {});
                    }
                }""");
        writePom(OPTION);
        String output = Installed.maven().fails(project, "compile");
        assertThat(output).containsMatch("Job.java:\\[4,\\d+] .*\\[CheckReturnValue]");
        assertThat(output).doesNotContainMatch("Job.java:\\[[5-7],");

        // Release 1.2's programs fill an edit in statements of their own, and must go on compiling.
        writePom("");
        Installed.maven().succeeds(project, "compile");
    }
}
